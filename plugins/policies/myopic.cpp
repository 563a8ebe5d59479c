#include <srmab/plugin.hpp>

struct Myopic {
  static constexpr auto name = "myopic";
  static constexpr auto summary = "Ranks by what a pull adds to tomorrow's reward.";

  static void decide(srmab::Today& today) { today.pull_highest(srmab::Index::myopic); }
};

SRMAB_POLICY(Myopic)
