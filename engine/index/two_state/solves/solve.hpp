#pragma once

#include <srmab/abi.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace srmab {

// The exact index is the least subsidy at which the advantage is at most this.
inline constexpr double indifference = 1e-9;
// A belief has come to rest once its further drift is worth less than this.
inline constexpr double negligible = 1e-13;

// Of `count` horizons whose last `period` repeat for ever, the one that stands for `horizon`.
inline std::size_t folded(std::size_t horizon, std::size_t count, std::size_t period) {
  return horizon < count ? horizon : count - period + (horizon - count) % period;
}

// What solving an arm at one subsidy found. It holds for any belief and any shorter horizon, so it
// answers on later days for a few steps where a new solve would take the whole horizon.
struct Solve {
  // The value of a pull is at_rest + slope * (belief - rest).
  struct Day {
    double at_rest, slope;
    double best_at_rest;  // of this day and later ones, discounted
  };

  double subsidy = 0, rest = 0, steepest = 0;
  std::vector<Day> days;   // by horizon
  std::size_t period = 0;  // if it has settled, and so holds for longer horizons too
  double drift = 0;        // if it only nearly has: the most that a day more moves an advantage

  bool covers(std::int32_t horizon) const {
    return period > 0 || static_cast<std::size_t>(horizon) < days.size();
  }
  // How far from the truth `advantage` may be.
  double doubt(std::int32_t horizon) const {
    const auto own = static_cast<std::size_t>(horizon);
    return drift > 0 ? drift * static_cast<double>(own - folded(own, days.size(), period)) : 0;
  }
  double advantage(const srmab_arms& arms, std::size_t row, double discount) const;
};

// The latest solves that put an arm's index above their subsidy, and not above it.
struct KeptSolves {
  Solve above, below;
};

}  // namespace srmab
