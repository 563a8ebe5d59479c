#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "arms/two_state/rows.hpp"
#include "simulation/luck.hpp"

// The vector loops of two-state arms.
namespace srmab {

// Draws a piece's first states and beliefs. Returns how many arms break the natural constraints.
std::uint64_t start_arms(const TwoStateRows& arms, std::uint64_t stream, double initial_belief,
                         bool observed);

struct Before {
  std::array<double, rows_per_piece> belief, state;
};

// Takes a piece to tomorrow as if none were pulled. Returns how many were in state 1 today.
std::uint64_t advance_passive(const TwoStateRows& arms, const Luck& luck, Before& before);

// gain[i] *= 1 + dp[i] + ... + dp[i]^(days[i] - 1)
void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days);

}  // namespace srmab
