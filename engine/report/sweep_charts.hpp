#pragma once

#include <vector>

#include "report/chart.hpp"
#include "results/summary.hpp"

namespace srmab {

// The curve of the upper bound goes by this label.
inline constexpr const char* bound_label = "upper bound";

// Benefit, differences and run time: rows with no sweep, lines for one axis, panels for more.
std::vector<Chart> sweep_charts(const Manifest& manifest,
                                const std::vector<PointSummary>& summaries);

}  // namespace srmab
