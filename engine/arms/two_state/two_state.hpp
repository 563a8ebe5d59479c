#pragma once

#include "arms/two_state/calls.hpp"
#include "arms/two_state/rows.hpp"
#include "arms/two_state/told.hpp"
#include "population/population.hpp"
#include "simulation/arm_kind.hpp"
#include "simulation/world.hpp"

namespace srmab {

// The paper's arm: good or bad, pulled or not, and perhaps seen only when pulled.
class TwoStateArms : public ArmKind {
 public:
  PopulationPtr population;
  double initial_belief = 1;
  bool resting_start = false;  // in place of initial_belief
  bool full_observation = false, seen_on_arrival = false;
  Calls calls;
  Told told;

  // Null if the world has another kind.
  static const TwoStateArms* of(const World& world) {
    return dynamic_cast<const TwoStateArms*>(world.arms.get());
  }

  // The chance that such an arm arrives good.
  double first_belief(const FourChances& p) const;

  std::vector<std::size_t> column_widths() const override;
  bool may_mislead() const override {
    return told.source != Told::Source::truth || !calls.are_perfect();
  }
  void describe(srmab_trial& trial) const override;
  std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const override;
  std::vector<Fact> facts(const TrialContext& trial, bool with_truth) const override;
  std::vector<Fact> traits(bool with_told) const override;
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override;
};

}  // namespace srmab
