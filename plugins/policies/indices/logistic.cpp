#include "policies/indices/long_run_policy.hpp"

struct Logistic : LongRunPolicy<srmab::Index::logistic> {
  static constexpr auto name = "logistic";
  static constexpr auto summary =
      "Ranks by a logistic curve in the horizon, from the myopic index to W.";
};

SRMAB_POLICY_FOR_BOTH(Logistic)
