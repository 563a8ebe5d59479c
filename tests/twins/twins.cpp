// The twin of PyTwin in twins.py: every hook, a parameter, a State, an index and random numbers.
#include <srmab/plugin.hpp>

struct Twin {
  static constexpr auto name = "twin";
  static constexpr auto summary = "Uses all that a policy can.";
  static constexpr double pull_above = 0.05;

  double weight = 0.5, gone = 0;

  struct State {
    int since = -1;
    double trust = 1;
  };

  void declare(srmab::Parameters& parameters) { parameters.add("weight", weight, "of luck"); }
  static void arrive(const srmab::Arm& arm, State& state) { state.since = arm.day; }
  static void observe(const srmab::Arm& /*arm*/, bool good, State& state) {
    state.trust *= good ? 0.5 : 2;
  }
  static void hear(const srmab::Arm& arm, const srmab::ArmStep& step, State& state) {
    if (step.answered) state.since = arm.day;
  }
  void depart(const srmab::Arm& /*arm*/, State& /*state*/) { ++gone; }

  double score(const srmab::Arm& arm, State& state) const {
    srmab::Random random = arm.random();
    const double first = random.uniform(), luck = first * random.uniform();
    return arm.index(srmab::Index::linear, 0.9) * state.trust + arm.gain() * arm.drift() +
           weight * luck * (arm.day - state.since + static_cast<int>(arm.group));
  }

  void report(srmab::NamedNumbers& numbers) const { numbers.add("gone", gone); }
};

SRMAB_POLICY(Twin)
