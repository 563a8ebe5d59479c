#pragma once

#include <string>
#include <vector>

#include "report/chart.hpp"
#include "results/summary.hpp"

namespace srmab {

// Each named number by policy, along the sweep, and against the benefit or by group. Adds a
// sentence to `left_out` if there are too many numbers to draw.
std::vector<Chart> number_charts(const Manifest& manifest,
                                 const std::vector<PointSummary>& summaries,
                                 std::vector<std::string>& left_out);

}  // namespace srmab
