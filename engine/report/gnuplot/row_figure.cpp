#include <fmt/format.h>

#include <algorithm>

#include "report/gnuplot/figures.hpp"
#include "report/gnuplot/scale.hpp"

namespace srmab {

Drawing draw_rows(const Chart& chart, const Styles& styles, double width) {
  const Panel& panel = chart.panels.front();
  const bool bars = chart.kind == Chart::Kind::bars;
  const auto name_of = [&](const Curve& curve) {
    return Lettering(styles.at(curve.label).name, 0.45 * width);
  };
  double names_width = 0, row_height = 0;
  Scale values;
  for (const Curve& curve : panel.curves) {
    names_width = std::max(names_width, name_of(curve).width());
    row_height = std::max(row_height, name_of(curve).height() + 5);
    values.include(curve.marks.front().y, curve.marks.front().error);
  }
  const auto rows = static_cast<double>(panel.curves.size());
  const Lettering measure(axis_label(chart.y_label, chart.log_y), width);
  const Box box{names_width + 12, 31 + measure.height(), width - names_width - 32,
                rows * row_height};
  Drawing drawing{width, box.top() + 4};
  drawing.place(box);
  drawing.commands +=
      (chart.log_y ? values.logarithmic(box.width, false) : values.linear(box.width, false, bars))
          .commands("x");
  drawing.commands += fmt::format(
      "set yrange [{}:-0.5]\nunset ytics\nset grid xtics lt 1 lw 0.6 lc rgb '#dddddd'\n",
      rows - 0.5);
  if (!chart.log_y) drawing.commands += "set yzeroaxis lt 1 lc rgb '#444444'\n";
  drawing.label(measure, std::min(box.left + box.width / 2, width - measure.width() / 2),
                3 + measure.height() / 2, "center");

  std::vector<std::string> parts;
  double row = 0;
  for (const Curve& curve : panel.curves) {
    const Style& style = styles.at(curve.label);
    drawing.label(name_of(curve), box.left - 7, box.top() - (row + 0.5) * row_height, "right");
    const std::string data =
        drawing.add_data({{row++, curve.marks.front().y, curve.marks.front().error}});
    if (bars)
      parts.push_back(fmt::format(
          "{} using 2:1:(0):2:($1-0.3):($1+0.3) with boxxyerror fc rgb '{}' fs solid 0.4 noborder",
          data, style.colour));
    parts.push_back(fmt::format("{} using {} {}", data,
                                has_errors(curve) ? "2:1:3 with xerrorbars" : "2:1 with points",
                                marker_look(style)));
  }
  drawing.plot(parts);
  return drawing;
}

}  // namespace srmab
