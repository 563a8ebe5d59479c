#include "policies/indices/long_run_policy.hpp"

struct ThresholdWhittle : LongRunPolicy<srmab::Index::infinite> {
  static constexpr auto name = "threshold_whittle";
  static constexpr auto summary =
      "Ranks by the infinite-horizon Whittle index W, ignoring departures.";
};

SRMAB_POLICY_FOR_BOTH(ThresholdWhittle)
