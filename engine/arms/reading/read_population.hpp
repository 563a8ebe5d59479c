#pragma once

#include "arms/reading/kind_reader.hpp"

// Populations of any kind of arm: which kind it is, and lists of groups.
namespace srmab {

// `point` is the scenario at one point.
const KindEntry& kind_of(const Value& point);

// Sets the world's groups and features.
Resolved<PopulationPtr> read_population(const KindEntry& kind, KindReader& reader,
                                        ArmsReading& reading);

}  // namespace srmab
