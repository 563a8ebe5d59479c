#include <algorithm>
#include <srmab/world.hpp>

struct World {
  static constexpr auto name = "@NAME@";
  static constexpr auto summary =
      "Patients who lapse more easily the longer they go without a call.";

  // A parameter: a scenario may set it, and this is its default.
  double fading = 0.05;

  void declare(srmab::Parameters& parameters) {
    parameters.add("fading", fading, "what each day without a call adds to the chance of a lapse")
        .range(0, 1);
  }

  // Each arm's fields. Policies read them by name.
  struct State {
    bool adherent = true;
    int waited = 0;
  };

  // Gives today's reward, and writes tomorrow's state. Take all luck from `random`.
  double step(srmab::WorldArm& arm, State& state, srmab::Random& random) const {
    const double reward = state.adherent ? 1 : 0;
    state.waited = arm.action != 0 ? 0 : state.waited + 1;
    state.adherent = !random.chance(std::min(1.0, fading * state.waited));
    return reward;
  }
};

// After the type come all of State's members.
SRMAB_WORLD(World, adherent, waited)
