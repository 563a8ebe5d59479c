#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <unordered_map>

#include "index/two_state/solves/arm_types.hpp"
#include "index/two_state/solves/solve.hpp"

namespace srmab {

// Caches solves for the arms present, within a fixed amount of memory.
class SolveCache {
 public:
  static constexpr std::int32_t least_horizon = 24;

  void evict_absent(const srmab_day& day);
  // Null if there is no room.
  CachedSolves* find_or_add(const srmab_day& day, std::size_t row);

 private:
  struct Entry {
    ArmType probabilities;
    std::size_t bytes;
    CachedSolves solves;
  };

  std::unordered_map<std::uint64_t, Entry> by_id_;
  std::size_t bytes_ = 0;
  int days_seen_ = 0;
};

}  // namespace srmab
