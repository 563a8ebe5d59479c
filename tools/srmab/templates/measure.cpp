#include <cmath>
#include <srmab/measure.hpp>

struct Measure {
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "The share of arms that earn at least a target.";

  // A parameter: a scenario may set it, and this is its default.
  double target = 3;

  void declare(srmab::Parameters& parameters) {
    parameters.add("target", target, "the reward that an arm should reach");
  }

  // Kept for each arm.
  struct State {
    double earned = 0;
  };

  double arms = 0, reached = 0;

  // Called once a day. A row has: reward, benefit, action, true_state, group, id, and arm.
  void measure(const srmab::DayTruth& today) {
    for (std::size_t row = 0; row < today.size(); ++row)
      today.state<State>(row).earned += today.reward(row);
    for (const std::size_t row : today.leaving()) {
      ++arms;
      if (today.state<State>(row).earned >= target) ++reached;
    }
  }

  // Called at the trial's end. NaN means no value.
  void report(srmab::NamedNumbers& numbers) const {
    numbers.add("on_target", arms > 0 ? reached / arms : std::nan(""));
  }
};

SRMAB_MEASURE(Measure)
