#pragma once

#include "arms/two_state/calls.hpp"
#include "arms/two_state/rows.hpp"
#include "arms/two_state/told.hpp"
#include "population/population.hpp"
#include "simulation/arm_kind.hpp"
#include "simulation/world.hpp"

namespace srmab {

struct TwoStateSettings {
  PopulationPtr population;
  double initial_belief = 1;
  bool resting_start = false;  // in place of initial_belief
  bool full_observation = false, seen_on_arrival = false;
  bool shows_all = false;
  Calls calls;
  Told told;

  bool may_mislead() const { return told.source != Told::Source::truth || !calls.are_perfect(); }
  // The chance that such an arm arrives good.
  double first_belief(const FourChances& p) const;
};

// The paper's arm: good or bad, pulled or not, and perhaps seen only when pulled.
class TwoStateArms : public ArmKind, public TwoStateSettings {
 public:
  static constexpr const char* noun = "two-state arms";

  TwoStateArms(const World& world, const TwoStateSettings& settings);

  std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const override;
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override;
  void describe(srmab_trial& trial) const override;
  Outcome bound(const TrialContext& trial) const override;
  std::vector<Fact> event_facts(const TrialContext& trial, bool with_truth) const override;
  std::vector<Fact> arm_facts(bool with_told) const override;
};

}  // namespace srmab
