#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "simulation/arm_rows.hpp"
#include "simulation/luck.hpp"

// The simulation's vector loops.
namespace srmab {

// Uniform under the natural constraints. The ids are ascending.
void draw_uniform(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Probabilities& out);

// Gives consecutive ids, and one horizon and day of leaving.
void number_arms(const ArmRows& arms, std::uint64_t first_id, std::int32_t horizon,
                 std::int32_t leaves);

// Draws a piece's first states and beliefs. Returns how many arms break the natural constraints.
std::uint64_t start_arms(const ArmRows& arms, std::uint64_t stream, double initial_belief,
                         bool observed);

struct Before {
  std::array<double, rows_per_piece> belief, state;
};

// Takes a piece to tomorrow as if none were pulled. Returns how many were in state 1 today.
std::uint64_t advance_passive(const ArmRows& arms, const Luck& luck, Before& before);

// gain[i] *= 1 + dp[i] + ... + dp[i]^(days[i] - 1)
void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days);

}  // namespace srmab
