#include <boost/random/exponential_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>
#include <cmath>
#include <optional>
#include <srmab/plugin.hpp>

struct Poisson {
  static constexpr auto name = "poisson";
  static constexpr auto summary = "A Poisson number of arms every day.";
  double per_day = 0;
  double day = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("per_day", per_day, "the mean arrivals a day").range(0, 1e8).required();
  }

  // Jumps to the next arrival, so that empty days cost nothing, and fills the rest of that day.
  std::optional<srmab::Arrival> next(const srmab::Trial& trial) {
    if (per_day == 0) return std::nullopt;
    srmab::Random random = trial.random(static_cast<std::int64_t>(day));
    const double wait = boost::random::exponential_distribution<double>(per_day)(random);
    if (day + wait >= trial.days()) return std::nullopt;
    const double empty_days = std::floor(wait), rest = per_day * (1 - (wait - empty_days));
    const srmab::Arrival batch{static_cast<std::int64_t>(day + empty_days),
                               1 + boost::random::poisson_distribution<std::int64_t>(rest)(random)};
    day += empty_days + 1;
    return batch;
  }
};

SRMAB_ARRIVALS(Poisson)
