#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace srmab {

// What solving an arm at one subsidy found. It holds for any belief and any shorter horizon, so it
// answers on later days for a few steps where a new solve would take the whole horizon.
struct Solve {
  // The value of a pull is at_rest + slope * (belief - rest).
  struct Day {
    double at_rest, slope;
    double best_at_rest;  // of this day and later ones, discounted
  };

  double subsidy = 0, rest = 0, steepest = 0;
  std::vector<Day> days;  // by horizon

  bool covers(std::int32_t horizon) const {
    return static_cast<std::size_t>(horizon) < days.size();
  }
  double advantage(const srmab_arms& arms, std::size_t row, double discount) const;
};

// The latest solves that put an arm's index above their subsidy, and not above it.
struct KeptSolves {
  Solve above, below;
};

// Holds solves for the arms present, within a fixed amount of memory.
class SolveMemory {
 public:
  static constexpr std::int32_t least_horizon = 24;

  void forget_absent(const srmab_day& day);
  // Null if there is no room.
  KeptSolves* find_or_add(const srmab_day& day, std::size_t row);

 private:
  struct Entry {
    std::array<double, 4> probabilities;
    std::size_t bytes;
    KeptSolves solves;
  };

  std::unordered_map<std::uint64_t, Entry> by_id_;
  std::size_t bytes_ = 0;
  int days_seen_ = 0;
};

}  // namespace srmab
