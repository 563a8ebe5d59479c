#include <srmab/tabular.hpp>

struct Exact {
  static constexpr auto name = "exact";
  static constexpr auto summary = "Ranks by the exact Whittle index for each arm's horizon.";

  int look_ahead = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("look_ahead", look_ahead, "the most days ahead that count; 0: all of a stay")
        .range(0, 1e6);
  }

  static void accept_scenario(const srmab::Trial& trial) { trial.require_two_actions(); }
  void decide(auto& today) const { today.pull_highest(srmab::Index::exact, look_ahead); }
};

SRMAB_POLICY_FOR_BOTH(Exact)
