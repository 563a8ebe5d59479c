#pragma once

#include "scenario/inputs.hpp"

namespace srmab {

Resolved<PopulationPtr> read_population(const Value& value, double initial_belief, Inputs& inputs);

}  // namespace srmab
