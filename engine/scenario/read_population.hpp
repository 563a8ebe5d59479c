#pragma once

#include "scenario/inputs.hpp"

namespace srmab {

// Fills `models` with those that arms can have. It stays empty for two-state arms.
Resolved<PopulationPtr> read_population(const Value& value, double initial_belief, Inputs& inputs,
                                        ModelList& models);

}  // namespace srmab
