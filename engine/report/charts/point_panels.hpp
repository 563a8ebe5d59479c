#pragma once

#include <functional>
#include <string>
#include <vector>

#include "report/charts/chart.hpp"
#include "report/charts/findings.hpp"

namespace srmab {

// Gives the chart a panel for each of a few points, spread over the sweep. Empty panels go.
Chart with_points(const Findings& findings, Chart chart, const std::string& x_label,
                  const std::function<void(std::size_t point, Panel& panel)>& fill);

// Each number of the series' details, over its first trials.
std::vector<Moments> detail_moments(const Store& store, const Series& series, std::uint64_t trials);

}  // namespace srmab
