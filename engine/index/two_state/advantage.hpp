#pragma once

#include <srmab/abi.h>

#include "index/two_state/kept_solves.hpp"

namespace srmab {

// The exact index is the least subsidy at which the advantage is at most this.
inline constexpr double indifference = 1e-9;

// Active minus passive value of each arm, at its own subsidy. Horizons are at least 1.
// `keep` is null, or says for each arm where, if anywhere, to keep its solve.
void advantage(const srmab_arms& arms, srmab_model model, const double* subsidy, double* out,
               KeptSolves* const* keep = nullptr);

}  // namespace srmab
