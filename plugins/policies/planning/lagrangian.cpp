#include <srmab/tabular.hpp>
#include <stdexcept>

#include "policies/planning/price_schedule.hpp"
#include "policies/planning/recent_arrivals.hpp"
#include "policies/planning/tabular_planner.hpp"
#include "policies/planning/two_state_planner.hpp"

// Fits a price for a pull on each day ahead, the Lagrange multiplier of that day's budget, at which
// the arms present and those expected would just use up the budgets. Then ranks arms by what a pull
// today gains under those prices.
class Lagrangian {
 public:
  static constexpr auto name = "lagrangian";
  static constexpr auto summary = "Ranks by active minus passive value under forecast prices.";
  static constexpr double pull_above = 1e-9;

  void declare(srmab::Parameters& parameters) {
    declare_rates(parameters, settings_.arrivals_per_day);
    parameters
        .add("replan_every", settings_.replan_every,
             "days between plans; 0: a twentieth of a lifetime at most")
        .range(0, 1e6);
    parameters.add("rounds", settings_.rounds, "steps of the price search in each plan")
        .range(1, 1e4);
    parameters
        .add("sample", settings_.sample, "the most present, and most expected, arms in a plan")
        .range(1, 1e7);
  }

  void accept_scenario(const srmab::Trial& trial) const {
    if (trial.model_count() > 0 && settings_.sample != PlanSettings::default_sample)
      throw std::runtime_error(
          "its parameter sample is for two-state arms; tabular ones are all counted, so remove it");
  }

  void arrive(const srmab::Arm& arm) { two_state_.arrive(arm); }
  void arrive(const srmab::TabularArm& arm) { tabular_.arrive(arm); }

  void decide(srmab::Today& today) { two_state_.decide(today, settings_); }
  void decide(srmab::TabularToday& today) { tabular_.decide(today, settings_); }

 private:
  PlanSettings settings_;
  TwoStatePlanner two_state_;
  TabularPlanner tabular_;
};

SRMAB_POLICY_FOR_BOTH(Lagrangian)
