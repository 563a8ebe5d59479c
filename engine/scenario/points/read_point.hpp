#pragma once

#include "scenario/inputs/inputs.hpp"
#include "scenario/points/scenario.hpp"

namespace srmab {

Point read_point(const Node& root, Inputs& inputs, bool world_only);

}  // namespace srmab
