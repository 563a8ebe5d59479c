#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "index/two_state/solves/arm_types.hpp"

namespace srmab {

// A grid of ascending subsidies. An arm's bucket is how many of them its index is above.
inline constexpr std::size_t levels = 8;
using SubsidyGrid = std::array<double, levels>;

// The advantage is concave in the belief, so at one subsidy and horizon a pull pays within one
// range of beliefs. These ranges answer for every arm of a type, with two comparisons.
struct PullRanges {
  struct alignas(64) Day {
    std::array<double, levels> low, high;  // exclusive; each level's lies within the one below
  };

  std::vector<Day> days;   // by horizon
  std::size_t period = 0;  // above 0 if they repeat, and so cover all horizons

  bool covers(std::int32_t horizon) const {
    return period > 0 || static_cast<std::size_t>(horizon) < days.size();
  }
};

// A horizon's ranges do not depend on `longest`.
PullRanges pull_ranges(const ArmType& type, srmab_model model, const SubsidyGrid& grid,
                       std::int32_t longest);

// Sets bucket[i] to how many levels the index of rows[i] is above, by ranges[type[rows[i]]].
// Returns how many of the rows are above each level.
std::array<std::size_t, levels> bucket_indices(const srmab_arms& arms,
                                               std::span<const std::uint32_t> rows,
                                               const std::uint8_t* type,
                                               const PullRanges* const* ranges,
                                               std::uint8_t* bucket);

}  // namespace srmab
