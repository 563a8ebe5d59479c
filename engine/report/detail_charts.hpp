#pragma once

#include <vector>

#include "report/chart.hpp"
#include "results/manifest.hpp"
#include "results/store.hpp"

// Charts of what happens within a trial, with a panel for each of a few points. A chart with
// nothing to show has no panels.
namespace srmab {

// False for trials that were stored in format 1, whose regret cannot be drawn.
bool has_benefit_course(const Store& store, const Manifest& manifest);
Chart regret_chart(const Store& store, const Manifest& manifest);

std::vector<Chart> course_charts(const Store& store, const Manifest& manifest);
std::vector<Chart> index_study_charts(const Store& store, const Manifest& manifest);

}  // namespace srmab
