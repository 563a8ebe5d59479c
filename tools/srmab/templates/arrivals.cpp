#include <random>
#include <srmab/plugin.hpp>

struct Arrivals {
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "Between none and twice the mean, each day.";

  // A parameter: a scenario may set it, and this is its default.
  int per_day = 200;

  void declare(srmab::Parameters& parameters) {
    parameters.add("per_day", per_day, "the mean arrivals a day").range(0, 1000000);
  }

  // Called for every day, from 0. Draw only from `random`, so that trials can be repeated.
  int count(int /*day*/, srmab::Random& random) const {
    return std::uniform_int_distribution<int>(0, 2 * per_day)(random);
  }
};

SRMAB_ARRIVALS(Arrivals)
