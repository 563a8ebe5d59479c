#pragma once

#include "scenario/inputs.hpp"
#include "scenario/scenario.hpp"

namespace srmab {

Point read_point(const Node& root, Inputs& inputs, bool world_only);

}  // namespace srmab
