#pragma once

#include <string>
#include <vector>

#include "results/summaries/summary.hpp"

// What weakens a comparison by the metric. Each text is a printable line.
namespace srmab {

// Whether the two tie in so many trials that the interval of their difference means little.
bool too_few_differ(const Paired& paired);

// Of trials in which the metric has no value or is infinite, and of policies that seldom differ
// from the reference.
std::vector<std::string> metric_warnings(const Manifest& manifest,
                                         const std::vector<PointSummary>& summaries);

// Empty unless policies are compared by the benefit where the reward is clearly more precise.
std::string precision_note(const Manifest& manifest, const std::vector<PointSummary>& summaries);

}  // namespace srmab
