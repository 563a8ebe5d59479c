#include "report/charts/point_panels.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace srmab {

Chart with_points(const Findings& findings, Chart chart, const std::string& x_label,
                  const std::function<void(std::size_t point, Panel& panel)>& fill) {
  constexpr std::size_t most_points = 6;
  chart.x_label = findings.titles.of_label(x_label);
  const std::vector<Axis>& axes = findings.manifest.axes;
  const std::size_t points = findings.summaries.size(), shown = std::min(points, most_points);
  for (std::size_t i = 0; i < shown; ++i) {
    const std::size_t point = shown > 1 ? i * (points - 1) / (shown - 1) : 0;
    Panel panel{{point_title(axes, point), findings.titles.of_point(axes, point)}, {}};
    fill(point, panel);
    if (!panel.curves.empty()) chart.panels.push_back(std::move(panel));
  }
  if (shown < points)
    chart.caption += fmt::format(" {} of the {} points are shown.", shown, points);
  return chart;
}

std::vector<Moments> detail_moments(const Store& store, const Series& series,
                                    std::uint64_t trials) {
  std::vector<Moments> moments;
  for (Store::Cursor cursor = store.read(series.key, {trials}); cursor.next();) {
    const std::vector<double>& detail = cursor.row().outcome.detail;
    moments.resize(detail.size());
    for (std::size_t i = 0; i < detail.size(); ++i) moments[i].add(detail[i]);
  }
  return moments;
}

}  // namespace srmab
