#pragma once

#include <memory>
#include <string>

#include "arms/two_state/told.hpp"
#include "scenario/read_population.hpp"
#include "simulation/world.hpp"

namespace srmab {

// Reads a point's population, and the keys that go with its kind of arm.
class ArmsReader {
 public:
  // Fills in the world, whose budget rule and arrivals are set.
  ArmsReader(Fields& fields, Inputs& inputs, World& world);

  // Of the files that the arms depend on.
  const std::string& hashes() const { return hashes_; }

  // The arms as that policy is to be shown them. Its own `told`, if it has one, is added to
  // `description`.
  std::shared_ptr<const ArmKind> arms_for(const Plugin& policy, const Value& item,
                                          Node& description);

 private:
  std::shared_ptr<const ArmKind> two_state_arms(PopulationPtr population);
  std::shared_ptr<const ArmKind> tabular_arms(PopulationPtr population);
  Told read_told(const Value& value, const Population* population, Node& description);

  Fields& fields_;
  Inputs& inputs_;
  const World& world_;
  Census census_;
  std::string hashes_;
};

}  // namespace srmab
