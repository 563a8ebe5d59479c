#pragma once

#include <vector>

#include "report/chart.hpp"
#include "results/manifest.hpp"
#include "results/store.hpp"

// Charts of what happens within a trial, with a panel for each of a few points.
namespace srmab {

std::vector<Chart> course_charts(const Store& store, const Manifest& manifest);
std::vector<Chart> index_study_charts(const Store& store, const Manifest& manifest);

}  // namespace srmab
