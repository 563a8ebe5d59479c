#pragma once

#include <srmab/abi.h>

#include "index/two_state/solve.hpp"

namespace srmab {

// Active minus passive value of each arm, at its own subsidy. Horizons are at least 1.
// `keep` is null, or says for each arm where, if anywhere, to keep its solve.
void advantage(const srmab_arms& arms, srmab_model model, const double* subsidy, double* out,
               KeptSolves* const* keep = nullptr);

}  // namespace srmab
