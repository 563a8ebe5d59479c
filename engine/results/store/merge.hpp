#pragma once

#include <vector>

#include "results/manifest.hpp"
#include "results/summaries/summary.hpp"

namespace srmab {

struct Results {
  Manifest manifest;
  std::vector<PointSummary> summaries;
};

// Gathers what the latest run asked for into the main store, and writes the result files. If any
// of it is missing, throws with what, and changes nothing.
Results merge_stores(const fs::path& folder);

}  // namespace srmab
