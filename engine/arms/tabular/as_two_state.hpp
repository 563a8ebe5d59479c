#pragma once

#include <memory>

#include "arms/tabular/tabular.hpp"

namespace srmab {

// The same arms, as a two-state policy sees them under full observation. Null unless that view has
// a meaning: each model has two states and two actions, earns its state, and costs 1 to pull.
ArmKindPtr as_two_state(const World& world, const TabularArms& arms);

}  // namespace srmab
