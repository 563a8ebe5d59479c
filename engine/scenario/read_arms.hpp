#pragma once

#include <memory>
#include <string>

#include "scenario/inputs.hpp"
#include "simulation/world.hpp"

namespace srmab {

// Reads the population and the keys that go with its kind into the world, whose budget rule is set.
// Returns the hashes of the files that they depend on.
std::string read_arms(Fields& fields, Inputs& inputs, World& world);

// The world's arms in a form that the policy can see, if there is one.
std::shared_ptr<const ArmKind> arms_for(const Plugin& policy, const World& world);

}  // namespace srmab
