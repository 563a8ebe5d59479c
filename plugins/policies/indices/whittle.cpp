#include "policies/indices/long_run_policy.hpp"

struct Whittle : LongRunPolicy<srmab::Index::infinite> {
  static constexpr auto name = "whittle";
  static constexpr auto summary = "The same as threshold_whittle.";
};

SRMAB_POLICY_FOR_BOTH(Whittle)
