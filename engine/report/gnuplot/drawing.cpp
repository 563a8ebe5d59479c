#include "report/gnuplot/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace srmab {

void Drawing::place(const Box& box) {
  commands += fmt::format(
      "set lmargin at screen {:f}\nset rmargin at screen {:f}\nset bmargin at screen {:f}\nset "
      "tmargin at screen {:f}\n",
      box.left / width, box.right() / width, box.bottom / height, box.top() / height);
}

void Drawing::label(const Lettering& text, double x, double y, const std::string& options) {
  // gnuplot hangs further lines below the first.
  const double first_line = y + (text.height() - Lettering::line_height) / 2;
  commands += fmt::format("set label {} at screen {:f}, screen {:f} {}\n", text.literal(),
                          x / width, first_line / height, options);
}

std::string Drawing::add_data(const std::vector<Mark>& marks) {
  std::string name = fmt::format("$data{}", data.size());
  data += name + " << END\n";
  for (const Mark& mark : marks)
    data += fmt::format("{} {} {} {}\n", mark.x, mark.y, std::fmax(mark.error, 0),
                        std::fmax(mark.x_error, 0));
  data += "END\n";
  return name;
}

void Drawing::plot(const std::vector<std::string>& parts) {
  commands += "plot " + joined(parts, ", \\\n  ") + "\nunset label\nunset arrow\n";
}

std::string marker_look(const Style& style) {
  return fmt::format("lc rgb '{}' lw 1.2 pt {} ps size", style.colour, style.marker);
}

std::string line_look(const Style& style) {
  return fmt::format("lc rgb '{}' lw 1.4 dt {}", style.colour, style.dashes);
}

bool has_errors(const Curve& curve) {
  return std::ranges::any_of(curve.marks,
                             [](const Mark& mark) { return mark.error > 0 || mark.x_error > 0; });
}

std::string axis_label(const std::string& label, bool is_log) {
  return is_log ? label + ", log scale" : label;
}

}  // namespace srmab
