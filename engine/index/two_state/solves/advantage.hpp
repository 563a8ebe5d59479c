#pragma once

#include <srmab/abi.h>

#include "index/two_state/solves/solve.hpp"

namespace srmab {

// Active minus passive value of each arm, at its own subsidy. Horizons are at least 1.
// `keep` is null, or says for each arm where, if anywhere, to keep its solve. It is for ranking,
// which needs only signs: with it a long solve may stop early, and only the sign is then exact.
void advantage(const srmab_arms& arms, srmab_model model, const double* subsidy, double* out,
               CachedSolves* const* keep = nullptr);

}  // namespace srmab
