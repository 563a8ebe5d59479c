#pragma once

#include "report/report.hpp"
#include "tools/srmab/command.hpp"

namespace srmab {

ReportOptions read_report_options(const Arguments& arguments);

}  // namespace srmab
