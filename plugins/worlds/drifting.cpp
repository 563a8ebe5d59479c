#include <algorithm>
#include <array>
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

  // Branches here would often be mispredicted. So the action indexes a table, and these are
  // members, since GCC clamps to constants by branches.
  double lowest = 0, highest = 1;

  double step(srmab::WorldArm& arm, State& state, srmab::Random& random) const {
    const std::array means{-state.sink, state.push};
    const double moved =
        state.level + random.gaussian(means[static_cast<std::size_t>(arm.action)], 0.2);
    return state.level = std::min(highest, std::max(lowest, moved));
  }
};

SRMAB_WORLD(Drifting, level, sink, push)
