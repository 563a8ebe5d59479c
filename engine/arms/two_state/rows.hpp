#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <vector>

#include "population/probabilities.hpp"
#include "simulation/arm_rows.hpp"

namespace srmab {

// Rows of two-state arms, with what is hidden from policies.
struct TwoStateRows {
  std::size_t count;
  std::uint64_t* id;
  Probabilities p;
  double* belief;
  double* state;  // 0 or 1, as wide as the probabilities that it chooses between
  std::int32_t *horizon, *leaves;

  static std::vector<std::size_t> widths() { return std::vector<std::size_t>(6, sizeof(double)); }

  static TwoStateRows of(const ArmRows& arms) {
    const auto column = [&](std::size_t i) { return arms.own<double>(i); };
    return {arms.count, arms.id,   {column(0), column(1), column(2), column(3)},
            column(4),  column(5), arms.horizon,
            arms.leaves};
  }

  srmab_arms visible() const {
    return {count, p.p01_passive, p.p11_passive, p.p01_active, p.p11_active, belief, horizon};
  }
};

}  // namespace srmab
