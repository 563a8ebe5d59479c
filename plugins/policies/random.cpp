#include <srmab/plugin.hpp>

struct RandomChoice {
  static constexpr auto name = "random";
  static constexpr auto summary = "Pulls arms at random.";

  // The host orders equal scores at random.
  static double score(const srmab::Arm& /*arm*/) { return 0; }
};

SRMAB_POLICY(RandomChoice)
