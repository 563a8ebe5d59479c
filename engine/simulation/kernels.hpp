#pragma once

#include <cstdint>
#include <span>

#include "simulation/arm_rows.hpp"

// The simulation's vector loops. An arm's luck is srmab_random_bits(stream, id).
namespace srmab {

// Uniform under the natural constraints.
void draw_uniform(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Probabilities& out);

// Draws first states and sets beliefs. Returns how many arms break the natural constraints.
std::uint64_t start_arms(const ArmRows& arms, std::uint64_t stream, double initial_belief,
                         bool observed);

// Takes every arm to tomorrow as if none were pulled. Returns how many were in state 1 today.
std::uint64_t advance_passive(const ArmRows& arms, std::uint64_t stream, bool observed);

// gain[i] *= 1 + dp[i] + ... + dp[i]^(days[i] - 1)
void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days);

}  // namespace srmab
