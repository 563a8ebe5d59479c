#pragma once

#include <vector>

#include "report/charts/chart.hpp"
#include "report/charts/findings.hpp"

namespace srmab {

// They have no panels unless the scenario has an index study.
std::vector<Chart> index_study_charts(const Findings& findings);

}  // namespace srmab
