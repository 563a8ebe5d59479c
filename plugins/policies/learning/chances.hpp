#pragma once

#include <array>
#include <span>
#include <srmab/arm.hpp>
#include <srmab/arm_step.hpp>
#include <srmab/detail/errors.hpp>
#include <srmab/detail/market_rows.hpp>
#include <stdexcept>
#include <vector>

namespace learning {

// An arm's chances of being good tomorrow, in the order of our columns.
using Chances = std::array<double, 4>;

constexpr std::size_t slot(bool active, bool good) { return (active ? 2 : 0) + (good ? 1 : 0); }

// For a learner's accept_scenario().
inline void require_full_observation(const srmab::Trial& trial) {
  if (!trial.full_observation())
    throw std::runtime_error("it learns from every day's move, and so needs observation: full");
}

// Where an arm's belief settles if it is left alone.
inline double resting_belief(const Chances& p) {
  const double changes = p[0] + (1 - p[1]);
  return changes > 0 ? p[0] / changes : 0.5;
}

// The logistic index of each arm, as a learner estimates it.
inline void fill_indices(const srmab::detail::TwoStateColumns& estimates, const srmab::Trial& trial,
                         std::span<double> indices) {
  const srmab_arms arms = estimates.arms();
  srmab::detail::throw_if(
      srmab_index(SRMAB_LOGISTIC, &arms, trial.abi().model, &trial.abi().workers, indices.data()));
}

}  // namespace learning
