#pragma once

#include <string>

#include "report/chart.hpp"
#include "report/styles.hpp"

namespace srmab {

// Draws the chart, so many inches wide, as figure.svg and figure.pdf in the working folder.
std::string gnuplot_script(const Chart& chart, const Styles& styles, double inches);

}  // namespace srmab
