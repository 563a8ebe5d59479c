#pragma once

#include <string>
#include <vector>

#include "report/charts/chart.hpp"
#include "report/charts/findings.hpp"

namespace srmab {

// Each named number by policy, along the sweep, and against the metric or by group. Adds a
// sentence to `left_out` if there are too many numbers to draw.
std::vector<Chart> number_charts(const Findings& findings, std::vector<std::string>& left_out);

}  // namespace srmab
