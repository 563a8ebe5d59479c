#pragma once

#include <string>

#include "report/charts/chart.hpp"
#include "report/gnuplot/styles.hpp"

namespace srmab {

// Draws the chart, so many inches wide, as figure.svg and figure.pdf in the working folder.
std::string gnuplot_script(const Chart& chart, const Styles& styles, double inches);

}  // namespace srmab
