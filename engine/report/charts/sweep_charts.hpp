#pragma once

#include <vector>

#include "report/charts/chart.hpp"
#include "report/charts/findings.hpp"

namespace srmab {

// The curve of the upper bound goes by this label.
inline constexpr const char* bound_label = "upper bound";

// Rows with no sweep, curves for one axis, panels for more.
std::vector<Chart> comparison_charts(const Findings& findings);
std::vector<Chart> run_time_charts(const Findings& findings);

}  // namespace srmab
