#include "simulation/arm_kind.hpp"

#include "support/errors.hpp"

namespace srmab {

Outcome ArmKind::bound(const TrialContext& /*trial*/) const {
  throw Failure("{} have no bound", abilities_.noun);
}

std::vector<Fact> ArmKind::event_facts(const TrialContext& /*trial*/, bool /*with_truth*/) const {
  std::vector<Fact> facts = column_facts(columns_);
  facts.insert(facts.end(), {action_fact(), reward_fact()});
  return facts;
}

}  // namespace srmab
