#pragma once

#include "report/gnuplot/drawing.hpp"
#include "report/gnuplot/scale.hpp"

namespace srmab {

// Where a panel is, and what its edges stand for.
struct Frame {
  Box box;
  Ticks x, y;
};

// Names have nothing between them, and a path that stays in one place is a point.
bool is_joined(const Chart& chart, const Curve& curve);

// Plots a panel whose axes have been set.
void plot_curves(Drawing& drawing, const Chart& chart, const Styles& styles, const Panel& panel,
                 const Frame& frame);

}  // namespace srmab
