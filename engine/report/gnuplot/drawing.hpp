#pragma once

#include <string>
#include <vector>

#include "report/charts/chart.hpp"
#include "report/gnuplot/gnuplot_text.hpp"
#include "report/gnuplot/styles.hpp"

namespace srmab {

struct Box {
  double left, bottom, width, height;

  double right() const { return left + width; }
  double top() const { return bottom + height; }
};

// A figure as gnuplot's commands. Margins are worked out from the texts, since gnuplot's own clip
// long labels. Lengths are in pixels of the SVG, from the bottom left.
struct Drawing {
  // So that the PDF's type is 7.5 points.
  static constexpr double units_per_inch = 115.2;

  double width = 0, height = 0;
  std::string data = {}, commands = {};

  void place(const Box& box);
  // Centred on y.
  void label(const Lettering& text, double x, double y, const std::string& options);
  // Returns the name of a data block, whose columns are x, y, and the errors of y and of x.
  std::string add_data(const std::vector<Mark>& marks);
  void plot(const std::vector<std::string>& parts);
};

// gnuplot's options for a style's markers, and for its lines.
std::string marker_look(const Style& style);
std::string line_look(const Style& style);

bool has_errors(const Curve& curve);
// Says if the scale is logarithmic.
std::string axis_label(const std::string& label, bool is_log);

}  // namespace srmab
