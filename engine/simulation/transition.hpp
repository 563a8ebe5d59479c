#pragma once

#include <cstdint>
#include <span>

#include "simulation/arm_rows.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

struct DayTotals {
  std::uint64_t reward = 0;
  double benefit = 0;
};

// Counts today's reward and the benefit of the pulls, and takes every arm to tomorrow.
// `pulled` is ascending.
DayTotals advance_day(const TrialContext& trial, std::int32_t day, const ArmRows& arms,
                      std::span<const std::uint32_t> pulled);

}  // namespace srmab
