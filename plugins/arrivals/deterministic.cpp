#include <cmath>
#include <optional>
#include <srmab/plugin.hpp>

struct Deterministic {
  static constexpr auto name = "deterministic";
  static constexpr auto summary = "The same number of arms every day.";
  double per_day = 0;
  std::int64_t day = 0, arrived = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("per_day", per_day, "arrivals a day; 0.5 is one every other day")
        .range(0, 1e8)
        .required();
  }

  // Arm n arrives at time n / per_day. The 1e-15 terms undo rounding in rates such as 0.1.
  std::optional<srmab::Arrival> next(const srmab::Trial& trial) {
    const double time = static_cast<double>(arrived) / per_day * (1 + 1e-15);
    if (!(time < trial.days())) return std::nullopt;
    day = std::max(day, static_cast<std::int64_t>(time));
    const auto by_tomorrow =
        static_cast<std::int64_t>(std::ceil(static_cast<double>(day + 1) * per_day * (1 - 1e-15)));
    const srmab::Arrival batch{day++, by_tomorrow - arrived};
    arrived = by_tomorrow;
    return batch;
  }
};

SRMAB_ARRIVALS(Deterministic)
