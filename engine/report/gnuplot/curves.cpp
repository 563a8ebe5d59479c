#include "report/gnuplot/curves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace srmab {
namespace {

bool coincide(const Mark& a, const Mark& b) { return a.x == b.x && a.y == b.y; }

bool overlap(const Box& a, const Box& b) {
  return a.left < b.right() && b.left < a.right() && a.bottom < b.top() && b.bottom < a.top();
}

Box box_around(const Frame& frame, const Mark& mark, double width, double height) {
  return {frame.box.left + frame.x.share(mark.x) * frame.box.width - width / 2,
          frame.box.bottom + frame.y.share(mark.y) * frame.box.height - height / 2, width, height};
}

double x_bar_length(const Frame& frame, const Mark& mark) {
  return 2 * std::fmax(mark.x_error, 0) / (frame.x.high - frame.x.low) * frame.box.width;
}

// The markers, their level bars, and dots along the lines between them.
std::vector<Box> ink_of(const Panel& panel, const Frame& frame) {
  constexpr int dots = 16;
  std::vector<Box> ink;
  for (const Curve& curve : panel.curves)
    for (std::size_t i = 0; i < curve.marks.size(); ++i) {
      const Mark &to = curve.marks[i], &from = curve.marks[i > 0 ? i - 1 : 0];
      ink.insert(ink.end(),
                 {box_around(frame, to, 8, 8), box_around(frame, to, x_bar_length(frame, to), 2)});
      for (int dot = 1; dot < dots && !coincide(from, to); ++dot) {
        const double share = static_cast<double>(dot) / dots;
        ink.push_back(box_around(
            frame, {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share), 0}, 1, 1));
      }
    }
  return ink;
}

// Writes the sweep's values beside the marks of each path, the ends first, wherever there is room.
void label_paths(Drawing& drawing, const Chart& chart, const Styles& styles, const Panel& panel,
                 const Frame& frame) {
  std::vector<Box> ink = ink_of(panel, frame);
  const auto label = [&](const Mark& mark, const Style& style) {
    const Lettering text(mark.swept, frame.box.width);
    for (const auto& [right, up] :
         {std::pair{1, 1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 0}, {0, -1}, {-1, 1}, {1, -1}}) {
      Box box = box_around(frame, mark, text.width(), 12);
      box.left += right * (box.width / 2 +
                           (up == 0 ? std::max(7.0, x_bar_length(frame, mark) / 2 + 3) : 4));
      box.bottom += up * 11;
      if (box.left < frame.box.left || box.right() > frame.box.right() + 8 ||
          box.bottom < frame.box.bottom || box.top() > frame.box.top() + 6 ||
          std::ranges::any_of(ink, [&](const Box& other) { return overlap(box, other); }))
        continue;
      ink.push_back(box);
      drawing.label(text, box.left + box.width / 2, box.bottom + box.height / 2,
                    fmt::format("center front tc rgb '{}'", style.colour));
      return;
    }
  };
  for (const Curve& curve : panel.curves) {
    if (!is_joined(chart, curve)) continue;
    label(curve.marks.back(), styles.at(curve.label));
    for (std::size_t i = 0; i + 1 < curve.marks.size(); ++i)
      label(curve.marks[i], styles.at(curve.label));
  }
}

// At one name, the curves' marks stand side by side.
double sidestep(const Chart& chart, const Curve& curve) {
  if (chart.x_names.empty()) return 0;
  const std::vector<std::string> labels = chart.labels();
  const auto place = static_cast<double>(std::ranges::find(labels, curve.label) - labels.begin()),
             count = static_cast<double>(labels.size());
  return (place - (count - 1) / 2) * std::min(0.12, 0.7 / count);
}

const char* marker_columns(const Chart& chart, const Curve& curve) {
  if (chart.has_bands || !has_errors(curve)) return "1:2 with points";
  return chart.kind == Chart::Kind::paths ? "1:2:4:3 with xyerrorbars" : "1:2:3 with yerrorbars";
}

}  // namespace

bool is_joined(const Chart& chart, const Curve& curve) {
  return chart.x_names.empty() && std::ranges::any_of(curve.marks, [&](const Mark& mark) {
           return !coincide(mark, curve.marks.front());
         });
}

void plot_curves(Drawing& drawing, const Chart& chart, const Styles& styles, const Panel& panel,
                 const Frame& frame) {
  if (chart.kind == Chart::Kind::paths) label_paths(drawing, chart, styles, panel, frame);
  std::vector<std::string> parts;
  for (const Curve& curve : panel.curves) {
    const Style& style = styles.at(curve.label);
    std::vector<Mark> marks = curve.marks;
    marks.erase(std::unique(marks.begin(), marks.end(), coincide), marks.end());
    const double step = sidestep(chart, curve);
    for (Mark& mark : marks) mark.x += step;
    const std::string data = drawing.add_data(marks);
    if (chart.has_bands)  // beneath every curve
      parts.insert(parts.begin(), fmt::format("{} using 1:($2-$3):($2+$3) with filledcurves fc rgb "
                                              "'{}' fs transparent solid 0.25 noborder",
                                              data, style.colour));
    if (is_joined(chart, curve))
      parts.push_back(fmt::format("{} using 1:2 with lines {}", data, line_look(style)));
    // Markers would hide a dense curve.
    const bool is_dense =
        chart.x_names.empty() && marks.size() > (chart.has_bands || !has_errors(curve) ? 11 : 16);
    const std::size_t every =
        is_dense ? marks.size() / static_cast<std::size_t>(frame.box.width / 40 + 1) + 1 : 1;
    parts.push_back(fmt::format("{} every {} using {} {}", data, every,
                                marker_columns(chart, curve), marker_look(style)));
  }
  drawing.plot(parts);
}

}  // namespace srmab
