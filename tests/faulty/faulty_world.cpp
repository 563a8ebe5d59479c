// A world that breaks its contract as it is asked to.
#include <cmath>
#include <random>
#include <srmab/world.hpp>
#include <string>
#include <utility>
#include <vector>

struct FaultyWorld {
  static constexpr auto name = "faulty_world";
  static constexpr auto summary = "Misbehaves.";

  std::string fault = "none";
  std::vector<double> costs{0, 1};
  std::vector<std::string> hidden;
  std::mt19937 own_generator;
  double last = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("fault", fault, "");
    parameters.add("costs", costs, "");
  }

  void prepare(const srmab::Setup& /*setup*/) {
    if (fault == "hides") hidden = {"nothing"};
  }

  struct State {
    double level = 0;
  };

  double step(srmab::WorldArm& arm, State& state, srmab::Random& random) {
    const bool is_due = arm.day == 3;
    state.level = random.chance(fault == "chance" && is_due ? 1.5 : 0.5) ? 1 : 0;
    if (fault == "nan" && is_due) return std::nan("");
    if (fault == "infinite" && is_due) return -HUGE_VAL;
    if (fault == "generator") return std::uniform_real_distribution<>()(own_generator);
    if (fault == "weather") return arm.trial.random(arm.day).uniform();
    return fault == "neighbour" ? std::exchange(last, state.level) : state.level;
  }
};

SRMAB_WORLD(FaultyWorld, level)
