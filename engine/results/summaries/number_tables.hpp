#pragma once

#include <string>
#include <vector>

#include "results/summaries/summary.hpp"
#include "support/text_table.hpp"

namespace srmab {

// The whole-trial numbers for people, a few to a table. Both are empty if there are no numbers.
struct NumberTables {
  NumberTables(const Manifest& manifest, const std::vector<PointSummary>& summaries);

  std::vector<TextTable> tables;
  std::vector<std::string> footnotes;
};

}  // namespace srmab
