#include <srmab/plugin.hpp>

struct None {
  static constexpr auto name = "none";
  static constexpr auto summary = "Never pulls.";

  static void decide(srmab::Today& /*today*/) {}
};

SRMAB_POLICY(None)
