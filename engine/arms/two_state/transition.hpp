#pragma once

#include <cstdint>
#include <span>

#include "arms/two_state/rows.hpp"
#include "simulation/arm_kind.hpp"

namespace srmab {

// Dynamics::advance for a piece, which starts at the row `begin` of those that `pulled` counts.
DayTotals advance_piece(const TwoStateRows& arms, std::size_t begin,
                        std::span<const std::uint32_t> pulled, std::int32_t day,
                        std::uint64_t stream, bool observed);

// The passive step does not read these columns, so in a large day they would come from memory late.
inline void prefetch_pulled(const TwoStateRows& arms, std::span<const std::uint32_t> pulled) {
  for (const std::uint32_t row : pulled) {
    __builtin_prefetch(arms.p.p01_active + row);
    __builtin_prefetch(arms.p.p11_active + row);
    __builtin_prefetch(arms.leaves + row);
  }
}

}  // namespace srmab
