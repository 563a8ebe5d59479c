#include "tools/srmab/report.hpp"

#include "support/errors.hpp"

namespace srmab {

ReportOptions read_report_options(const Arguments& arguments) {
  ReportOptions options{arguments.all("policy"), arguments.all("title")};
  options.width = arguments.real("width", 2, 20, options.width);
  if (arguments.has("log-x") && arguments.has("linear-x"))
    throw BadInput("give --log-x or --linear-x, not both");
  if (arguments.has("log-x")) options.x_scale = ReportOptions::XScale::log;
  if (arguments.has("linear-x")) options.x_scale = ReportOptions::XScale::linear;
  return options;
}

namespace {

void report(const Arguments& arguments) {
  const ReportOptions options = read_report_options(arguments);
  for (const std::string& folder : arguments.operands)
    write_output(write_report(folder, options).string() + "\n");
}

}  // namespace

Command report_command() {
  return {"report",
          "DIR/NAME...",
          "Writes report.html, summary.tex and figures/ beside a run's results.\nIt needs gnuplot.",
          1,
          SIZE_MAX,
          {{"policy", "LABEL...", "shows this policy; default: all"},
           {"width", "INCHES", "of each figure; default: 3.3"},
           {"log-x", "", "draws the sweep on a log scale"},
           {"linear-x", "", "draws the sweep on a linear scale"},
           {"title", "KEY=TEXT...", "renames a swept key, policy, number or group"}},
          report};
}

}  // namespace srmab
