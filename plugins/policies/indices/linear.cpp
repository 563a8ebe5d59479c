#include "policies/indices/long_run_policy.hpp"

struct Linear : LongRunPolicy<srmab::Index::linear> {
  static constexpr auto name = "linear";
  static constexpr auto summary = "Ranks by the horizon times the myopic index, up to W.";
};

SRMAB_POLICY_FOR_BOTH(Linear)
