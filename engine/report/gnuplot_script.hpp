#pragma once

#include <map>
#include <string>

#include "report/chart.hpp"
#include "report/styles.hpp"

namespace srmab {

// Draws the chart as figure.svg and figure.pdf in the working folder.
std::string gnuplot_script(const Chart& chart, const std::map<std::string, Style>& styles);

}  // namespace srmab
