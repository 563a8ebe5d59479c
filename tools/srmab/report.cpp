#include "report/report.hpp"

#include "command.hpp"

namespace srmab {
namespace {

void report(const Arguments& arguments) {
  for (const std::string& folder : arguments.operands)
    write_output(write_report(folder).string() + "\n");
}

}  // namespace

Command report_command() {
  return {"report",
          "DIR/NAME...",
          "Writes report.html and figures/ beside a run's results.\nIt needs gnuplot.",
          1,
          SIZE_MAX,
          {},
          report};
}

}  // namespace srmab
