#include <algorithm>
#include <srmab/world.hpp>

struct Drifting {
  static constexpr auto name = "drifting";
  static constexpr auto summary =
      "A level between 0 and 1 that sinks unless it is pushed, each arm at its own rates.";

  struct State {
    double level = 0, sink = 0, push = 0;
  };

  static void draw(const srmab::WorldArm& /*arm*/, State& state, srmab::Random& random) {
    state.sink = 0.1 + 0.4 * random.uniform();
    state.push = 0.1 + 0.4 * random.uniform();
  }

  static void arrive(const srmab::WorldArm& /*arm*/, State& state, srmab::Random& random) {
    state.level = random.uniform();
  }

  static double step(srmab::WorldArm& arm, State& state, srmab::Random& random) {
    const double mean = arm.action != 0 ? state.push : -state.sink;
    return state.level = std::clamp(state.level + random.gaussian(mean, 0.2), 0.0, 1.0);
  }
};

SRMAB_WORLD(Drifting, level, sink, push)
