#pragma once

#include <string>
#include <vector>

#include "results/summaries/summary.hpp"
#include "support/text_table.hpp"

namespace srmab {

// "Means of 50 trials; the reference is exact"
std::string summary_heading(const Manifest& manifest);

// The summary for people: rounded as far as its errors warrant.
TextTable summary_table(const Manifest& manifest, const std::vector<PointSummary>& summaries);

// With about four significant digits at `scale`; "-" for NaN.
std::string rounded(double value, double scale);

// What a reader of the table must know, a printable line each: the trials' own warnings too.
std::vector<std::string> summary_warnings(const Manifest& manifest,
                                          const std::vector<PointSummary>& summaries);

}  // namespace srmab
