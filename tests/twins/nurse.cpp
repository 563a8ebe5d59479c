// A policy on named columns that uses all its hooks. Its twin is in ward.py.
#include <cmath>
#include <srmab/columns.hpp>

struct Nurse {
  static constexpr auto name = "nurse";
  static constexpr auto summary = "Treats those whose fever has risen, oldest first.";

  struct State {
    double rise = 0;
  };

  srmab::ColumnHandle fever, readings;
  double heard = 0, gone = 0;

  void start(const srmab::Trial& trial) {
    fever = trial.column("fever");
    readings = trial.column("readings");
  }

  void arrive(const srmab::AnyArm& arm, State& state) const { state.rise = arm[fever]; }
  void depart(const srmab::AnyArm& arm, State& /*state*/) { gone += arm[fever] + 1; }

  void hear(const srmab::AnyArm& arm, const srmab::AnyStep& step, State& state) {
    state.rise = step[fever] - arm[fever];
    heard += std::isnan(step.reward) ? 0 : 1;
  }

  void decide(srmab::AnyToday& today) const {
    double left = static_cast<double>(today.budget()) - 1;  // the rest is for a forced action
    for (std::size_t row = 0; row < today.size(); ++row) {
      const int action = today.arm(row).at(readings, 1) > 0 ? 2 : 1;
      if (today.state<State>(row).rise <= 0 || !today.allows(row, action) ||
          today.cost(row, action) > left)
        continue;
      left -= today.cost(row, action);
      today.act(row, action);
    }
  }

  void report(srmab::NamedNumbers& numbers) const {
    numbers.add("heard", heard);
    numbers.add("gone", gone);
  }
};

SRMAB_COLUMN_POLICY(Nurse)
