#include <srmab/tabular.hpp>

#include "policies/upgrades.hpp"

class Myopic {
 public:
  static constexpr auto name = "myopic";
  static constexpr auto summary = "Ranks by what a pull adds to tomorrow's reward.";

  void start(const srmab::Trial& trial) { many_actions_ = has_many_actions(trial); }

  static void decide(srmab::Today& today) { today.pull_highest(srmab::Index::myopic); }

  void decide(srmab::TabularToday& today) {
    if (!many_actions_) return today.pull_highest(srmab::Index::myopic);
    upgrades_.spend(today,
                    [&](std::size_t row, int action) { return gain(today.arm(row), action); });
  }

 private:
  static double gain(const srmab::TabularArm& arm, int action) {
    const srmab::TabularModel& model = arm.model;
    double tomorrow = 0;
    for (int next = 0; arm.horizon > 0 && next < model.states(); ++next)
      tomorrow += (model.chance(arm.state, action, next) - model.chance(arm.state, 0, next)) *
                  model.reward(next, 0);
    return model.reward(arm.state, action) - model.reward(arm.state, 0) +
           arm.trial.discount() * tomorrow;
  }

  bool many_actions_ = false;
  Upgrades upgrades_;
};

SRMAB_POLICY_FOR_BOTH(Myopic)
