#pragma once

#include <vector>

#include "report/gnuplot/drawing.hpp"

namespace srmab {

// The names of a chart's curves, in as many columns as fit across the top of its figure.
class Legend {
 public:
  Legend(const Chart& chart, const Styles& styles, double width);

  double height() const { return height_; }
  void draw(Drawing& drawing) const;

 private:
  struct Entry {
    const Style* style;  // null for a note
    Lettering text;
    double left, depth;  // of its middle, below the figure's top
    bool has_line;
  };

  std::vector<Entry> entries_;
  double height_ = 0;
};

}  // namespace srmab
