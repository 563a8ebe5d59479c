#include <srmab/plugin.hpp>

struct Exact {
  static constexpr auto name = "exact";
  static constexpr auto summary = "Ranks by the exact Whittle index for each arm's horizon.";

  static void decide(srmab::Today& today) { today.pull_highest(srmab::Index::exact); }
};

SRMAB_POLICY(Exact)
