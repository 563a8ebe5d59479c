#pragma once

#include "outcome/outcome.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

// `benefit` is the Lagrangian bound on any policy's expected benefit, given this trial's arrivals.
// The expectation is over states, the first included, and over dropout.
Outcome upper_bound(const TrialContext& trial);

}  // namespace srmab
