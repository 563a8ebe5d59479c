#pragma once

#include <vector>

#include "records/call_lists/roster.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

struct Call {
  std::string_view id;
  double belief;
  std::int32_t horizon;
  double index;  // NaN if the policy gives no scores
};

// Tells the policy of each arrival and known call, in order, and then asks it about today.
// The world has two-state arms, and its days are not read. The best call comes first.
std::vector<Call> plan_calls(const Roster& roster, double initial_belief, World world,
                             const Configuration& policy, srmab_workers workers);

}  // namespace srmab
