#pragma once

#include <srmab/abi.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace srmab {

// The exact index is the least subsidy at which the advantage is at most this.
inline constexpr double indifference = 1e-9;
// `rest` is the stationary belief of an arm that is never pulled. A belief counts as there once its
// further drift is worth less than this.
inline constexpr double negligible = 1e-13;

// Of `count` horizons whose last `period` repeat for ever, the one that stands for `horizon`.
inline std::size_t folded(std::size_t horizon, std::size_t count, std::size_t period) {
  return horizon < count ? horizon : count - period + (horizon - count) % period;
}

// An arm's value function at one subsidy. It holds for any belief and any shorter horizon, so on
// later days it gives an advantage in a few steps, where a new solve would take the whole horizon.
struct Solve {
  // The value of a pull is at_rest + slope * (belief - rest).
  struct Day {
    double at_rest, slope;
    double best_at_rest;  // of this day and later ones, discounted
  };

  double subsidy = 0, rest = 0, steepest = 0;
  std::vector<Day> days;   // by horizon
  std::size_t period = 0;  // above 0 if it repeats, and so covers all horizons
  double drift = 0;        // if it only nearly repeats: the most error that a day adds

  bool covers(std::int32_t horizon) const {
    return period > 0 || static_cast<std::size_t>(horizon) < days.size();
  }
  // How far from the truth `advantage` may be.
  double error_bound(std::int32_t horizon) const {
    const auto own = static_cast<std::size_t>(horizon);
    return drift > 0 ? drift * static_cast<double>(own - folded(own, days.size(), period)) : 0;
  }
  double advantage(const srmab_arms& arms, std::size_t row, double discount) const;
};

// The latest solves that put an arm's index above their subsidy, and not above it.
struct CachedSolves {
  Solve above, below;
};

}  // namespace srmab
