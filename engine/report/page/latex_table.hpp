#pragma once

#include <string>

#include "report/charts/findings.hpp"

namespace srmab {

// summary.tex: a tabular of three columns, so that it fits one column of a page whatever is swept.
std::string latex_summary(const Findings& findings);

}  // namespace srmab
