#pragma once

// What our policies forgive a sum of costs for its rounding. It is well within srmab_spendable, so
// the host agrees with them in whatever order it adds.
inline constexpr double cost_rounding = 1e-10;
