#pragma once

#include <srmab/abi.h>

#include <cstdint>

#include "arms/two_state/population/probabilities.hpp"
#include "simulation/arm_rows.hpp"

namespace srmab {

// Rows of two-state arms as they truly are. The belief is the engine's own, which knows the true
// state at every call, and so at least as much as any policy.
struct TwoStateRows {
  std::size_t count;
  std::uint64_t* id;
  Probabilities p;
  double* belief;
  double* state;  // 0 or 1, as wide as the probabilities that it chooses between
  std::int32_t *horizon, *leaves;

  // The places are those of the columns that TwoStateArms declares.
  static TwoStateRows of(const ArmRows& arms) {
    const auto column = [&](std::size_t i) { return arms.own<double>(i); };
    return {arms.count, arms.id,   {column(1), column(2), column(3), column(4)},
            column(0),  column(5), arms.horizon,
            arms.leaves};
  }

  // With the probabilities and the belief that a policy is told, where those have columns of their
  // own.
  static TwoStateRows as_told(const ArmRows& arms) {
    const auto column = [&](std::size_t i) { return arms.own<double>(i); };
    TwoStateRows told = of(arms);
    if (column(6) != nullptr) told.belief = column(6);
    if (column(7) != nullptr) told.p = {column(7), column(8), column(9), column(10)};
    return told;
  }

  srmab_arms visible() const {
    return {count, p.p01_passive, p.p11_passive, p.p01_active, p.p11_active, belief, horizon};
  }
};

}  // namespace srmab
