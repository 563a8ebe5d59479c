#include <srmab/columns.hpp>

struct None {
  static constexpr auto name = "none";
  static constexpr auto summary = "Never pulls.";

  static void decide(srmab::AnyToday& /*today*/) {}
};

SRMAB_COLUMN_POLICY(None)
