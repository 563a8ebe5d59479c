#pragma once

#include "arms/world/layout.hpp"
#include "population/population.hpp"
#include "simulation/arm_kind.hpp"

namespace srmab {

// Arms that a plugin moves. Their columns are its fields, and then the tenure.
class WorldArms : public ArmKind {
 public:
  static constexpr const char* noun = "a world's arms";

  // The world has its plugin, whose layout this is.
  WorldArms(const World& world, const Layout& layout, PopulationPtr people, bool shows_all);

  std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const override;
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override;

 private:
  PopulationPtr people_;
};

}  // namespace srmab
