#pragma once

#include "report/gnuplot/drawing.hpp"

namespace srmab {

// A row for each curve, named at the left.
Drawing draw_rows(const Chart& chart, const Styles& styles, double width);
// Panels in a grid, which share one legend and the labels of their axes.
Drawing draw_panels(const Chart& chart, const Styles& styles, double width);

}  // namespace srmab
