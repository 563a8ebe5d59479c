#include <srmab/world.hpp>

struct Downloads {
  static constexpr auto name = "downloads";
  static constexpr auto summary =
      "Users who wait for a file over a fading channel, and leave when they have it.";

  struct State {
    int load = 0;
    bool clear = false;
  };

  srmab::ColumnHandle signal;  // a feature: the chance of a clear channel

  void accept_scenario(const srmab::Trial& trial) { start(trial); }
  void start(const srmab::Trial& trial) { signal = trial.column("signal"); }

  void arrive(const srmab::WorldArm& arm, State& state, srmab::Random& random) const {
    state.load = random.between(1, 1'000'000);
    state.clear = random.chance(arm[signal]);
  }

  double step(srmab::WorldArm& arm, State& state, srmab::Random& random) const {
    state.load -= arm.action * (state.clear ? 33'600 : 8'400);
    state.clear = random.chance(arm[signal]);
    arm.leave(state.load <= 0);
    return -1;
  }
};

SRMAB_WORLD(Downloads, load, clear)
