#pragma once

#include <string>
#include <vector>

#include "report/charts/chart.hpp"
#include "results/manifest.hpp"
#include "results/store/store.hpp"
#include "support/files.hpp"

namespace srmab {

struct ReportOptions {
  enum class XScale { automatic, linear, log };

  std::vector<std::string> policies;   // the labels to show; empty for all
  std::vector<std::string> titles;     // each KEY=TEXT
  double width = 3.3;                  // of a figure, in inches
  XScale x_scale = XScale::automatic;  // of a sweep
};

// What the report would draw.
std::vector<Chart> charts_of(const Store& store, const Manifest& manifest);

// Writes report.html, summary.tex and figures/ from the folder's store, and returns the page's
// path.
fs::path write_report(const fs::path& folder, const ReportOptions& options);

}  // namespace srmab
