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
// Of `world`, only the seed, budget, initial belief and model are read. The best call comes first.
std::vector<Call> plan_calls(const Roster& roster, World world, const Configuration& policy,
                             srmab_workers workers);

}  // namespace srmab
