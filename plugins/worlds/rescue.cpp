#include <array>
#include <span>
#include <srmab/world.hpp>
#include <vector>

struct Rescue {
  static constexpr auto name = "rescue";
  static constexpr auto summary =
      "Volunteers, of whom one is enough to take a job: the reward is no sum over arms.";

  struct State {
    bool keen = false;
  };

  // Features: the chance of taking a job, and of being keen tomorrow by action and today's state.
  srmab::ColumnHandle match;
  std::array<srmab::ColumnHandle, 4> keen_tomorrow;

  void accept_scenario(const srmab::Trial& trial) { start(trial); }
  void start(const srmab::Trial& trial) {
    match = trial.column("match");
    keen_tomorrow = {trial.column("p01_passive"), trial.column("p11_passive"),
                     trial.column("p01_active"), trial.column("p11_active")};
  }

  static void arrive(const srmab::WorldArm& /*arm*/, State& state, srmab::Random& random) {
    state.keen = random.chance(0.5);
  }

  std::vector<double> step(std::span<srmab::WorldArm> arms, std::span<State> state,
                           std::span<srmab::Random> random) const {
    double untaken = 1;
    for (std::size_t i = 0; i < arms.size(); ++i)
      if (state[i].keen && arms[i].action != 0) untaken *= 1 - arms[i][match];
    std::vector<double> rewards(arms.size());
    for (std::size_t i = 0; i < arms.size(); ++i) {
      const int keen = state[i].keen ? 1 : 0;
      rewards[i] = (1 - untaken + keen) / static_cast<double>(2 * arms.size());
      state[i].keen = random[i].chance(arms[i][keen_tomorrow[2 * arms[i].action + keen]]);
    }
    return rewards;
  }
};

SRMAB_WORLD(Rescue, keen)
