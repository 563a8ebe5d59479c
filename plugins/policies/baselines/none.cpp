#include <srmab/tabular.hpp>

struct None {
  static constexpr auto name = "none";
  static constexpr auto summary = "Never pulls.";

  static void decide(auto& /*today*/) {}
};

SRMAB_POLICY_FOR_BOTH(None)
