#pragma once

#include "outcome/outcome.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

// upper_bound, for a world of tabular arms.
Outcome tabular_bound(const TrialContext& trial);

}  // namespace srmab
