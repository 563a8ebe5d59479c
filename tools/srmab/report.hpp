#pragma once

#include "command.hpp"
#include "report/report.hpp"

namespace srmab {

ReportOptions read_report_options(const Arguments& arguments);

}  // namespace srmab
