#pragma once

#include <vector>

#include "report/chart.hpp"
#include "report/findings.hpp"

namespace srmab {

// They have no panels unless the scenario has an index study.
std::vector<Chart> index_study_charts(const Findings& findings);

}  // namespace srmab
