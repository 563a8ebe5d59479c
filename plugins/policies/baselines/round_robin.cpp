#include <srmab/columns.hpp>

struct RoundRobin {
  static constexpr auto name = "round_robin";
  static constexpr auto summary = "Pulls the arms that have waited longest for their turn.";

  // A queue: an arm joins its back on arrival, and again after each pull, answered or not. Arrivals
  // come earlier in the day than pulls, so they go ahead of those pulled that day.
  struct State {
    double joined = 0;
  };

  static void arrive(const srmab::AnyArm& arm, State& state) { state.joined = arm.day; }
  static void hear(const srmab::AnyArm& arm, const srmab::ArmStep& step, State& state) {
    if (step.action != 0) state.joined = arm.day + 0.5;
  }
  static double score(const srmab::AnyArm& arm, State& state) { return arm.day - state.joined; }
};

SRMAB_COLUMN_POLICY(RoundRobin)
