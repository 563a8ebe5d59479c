#include <srmab/tabular.hpp>

struct Exact {
  static constexpr auto name = "exact";
  static constexpr auto summary = "Ranks by the exact Whittle index for each arm's horizon.";

  static void accept_scenario(const srmab::Trial& trial) { trial.require_two_actions(); }
  static void decide(auto& today) { today.pull_highest(srmab::Index::exact); }
};

SRMAB_POLICY_FOR_BOTH(Exact)
