// A world that uses all of the interface. ward.py is its twin.
#include <algorithm>
#include <array>
#include <numeric>
#include <span>
#include <srmab/world.hpp>
#include <vector>

struct Ward {
  static constexpr auto name = "ward";
  static constexpr auto summary = "Beds under one weather, with a hidden frailty.";

  double secret = 0;  // changes only what is hidden
  std::vector<double> costs{0, 1, 2};
  static constexpr std::array hidden{"frailty"};

  void declare(srmab::Parameters& parameters) { parameters.add("secret", secret, ""); }

  struct State {
    int fever = 1;
    double frailty = 0;
    bool awake = true;
    std::array<double, 2> readings{};
  };

  srmab::ColumnHandle age;
  int weather = 0;

  void start(const srmab::Trial& trial) {
    age = trial.column("age");
    weather = trial.random(-1).between(0, 2);
  }

  void draw(const srmab::WorldArm& arm, State& state, srmab::Random& random) const {
    state.frailty = secret + random.gaussian(arm[age] / 100, 0.1);
  }

  static void arrive(const srmab::WorldArm& arm, State& state, srmab::Random& random) {
    state.fever = random.between(0, 3) + static_cast<int>(arm.group);
  }

  std::vector<double> step(std::span<srmab::WorldArm> arms, std::span<State> state,
                           std::span<srmab::Random> random) {
    const int crowd = std::accumulate(state.begin(), state.end(), 0,
                                      [](int sum, const State& each) { return sum + each.fever; });
    std::vector<double> rewards(arms.size());
    for (std::size_t i = 0; i < arms.size(); ++i) {
      State& own = state[i];
      rewards[i] = -own.frailty * own.fever - arms[i].tenure / (crowd + 1.0) + arms[i].horizon;
      own.fever = std::max(0, own.fever - arms[i].action + random[i].pick({2, 1.0 + weather}));
      own.awake = random[i].chance(0.7);
      for (double& reading : own.readings) reading = random[i].gaussian(reading / 2, 1);
      arms[i].leave(own.fever == 0 && own.awake);
    }
    weather = arms[0].trial.random(arms[0].day).pick({1, 1, 2});
    return rewards;
  }

  void report(srmab::NamedNumbers& numbers) const { numbers.add("weather", weather); }
};

// Sleepers cannot have action 2, and the first arm may not rest.
struct StrictWard : Ward {
  static constexpr auto name = "strict_ward";

  static bool allowed(const srmab::WorldArm& arm, const State& state, int action) {
    return action == 0 ? arm.id != 0 : action == 1 || state.awake;
  }
};

#ifdef STRICT
SRMAB_WORLD(StrictWard, fever, frailty, awake, readings)
#else
SRMAB_WORLD(Ward, fever, frailty, awake, readings)
#endif
