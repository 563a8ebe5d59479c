#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "arms/two_state/rows.hpp"
#include "simulation/arm_kind.hpp"

namespace srmab {

struct Move {
  std::int32_t day;
  std::uint64_t stream;
  bool observed;
  std::array<double, 2> answer;
};

// The credit for each of at most rows_per_piece pulls. `arms` starts at the row `begin` of those
// that `pulled` counts.
void credit_pulls(const TwoStateRows& arms, std::size_t begin,
                  std::span<const std::uint32_t> pulled, std::int32_t day,
                  std::array<double, 2> answer, double* credits);

// Dynamics::advance for a piece, placed likewise. An action of 0 is a call that was not answered.
DayTotals advance_piece(const TwoStateRows& arms, std::size_t begin, const Actions& pulled,
                        const Move& move);

// The passive step does not read these columns, so in a large day they would come from memory late.
inline void prefetch_pulled(const TwoStateRows& arms, std::span<const std::uint32_t> pulled) {
  for (const std::uint32_t row : pulled) {
    __builtin_prefetch(arms.p.p01_active + row);
    __builtin_prefetch(arms.p.p11_active + row);
    __builtin_prefetch(arms.leaves + row);
  }
}

}  // namespace srmab
