#pragma once

#include "arms/two_state/rows.hpp"
#include "population/population.hpp"
#include "simulation/arm_kind.hpp"
#include "simulation/world.hpp"

namespace srmab {

// The paper's arm: good or bad, pulled or not, and perhaps seen only when pulled.
class TwoStateArms : public ArmKind {
 public:
  PopulationPtr population;
  double initial_belief = 1;
  bool full_observation = false;

  // Null if the world has another kind.
  static const TwoStateArms* of(const World& world) {
    return dynamic_cast<const TwoStateArms*>(world.arms.get());
  }

  std::vector<std::size_t> column_widths() const override { return TwoStateRows::widths(); }
  void describe(srmab_trial& trial) const override;
  std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const override;
  std::vector<Fact> facts(const TrialContext& trial) const override;
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override;
};

}  // namespace srmab
