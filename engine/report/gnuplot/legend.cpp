#include "report/gnuplot/legend.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "report/gnuplot/curves.hpp"

namespace srmab {
namespace {

constexpr double sample_width = 26, before_name = sample_width + 4, between_columns = 12;

// Of as many columns as fit, when the names fill them row by row.
std::vector<double> column_widths(const std::vector<Lettering>& names, double width) {
  for (std::size_t columns = names.size();; --columns) {
    std::vector<double> widths(columns);
    for (std::size_t i = 0; i < names.size(); ++i)
      widths[i % columns] =
          std::max(widths[i % columns], before_name + names[i].width() + between_columns);
    if (columns == 1 || std::reduce(widths.begin(), widths.end()) <= width) return widths;
  }
}

bool is_ever_joined(const Chart& chart, const std::string& label) {
  for (const Panel& panel : chart.panels)
    for (const Curve& curve : panel.curves)
      if (curve.label == label && is_joined(chart, curve)) return true;
  return false;
}

}  // namespace

Legend::Legend(const Chart& chart, const Styles& styles, double width) {
  if (!chart.has_legend) return;
  const std::vector<std::string> labels = chart.labels();
  std::vector<Lettering> names;
  names.reserve(labels.size());
  for (const std::string& label : labels)
    names.emplace_back(styles.at(label).name, width - before_name - between_columns);
  const std::vector<double> widths = column_widths(names, width);

  height_ = 2;
  for (std::size_t first = 0; first < names.size(); first += widths.size()) {
    double left = (width - std::reduce(widths.begin(), widths.end()) + between_columns) / 2,
           row_height = 0;
    for (std::size_t i = first; i < std::min(first + widths.size(), names.size()); ++i) {
      entries_.push_back({&styles.at(labels[i]), names[i], left, height_ + names[i].height() / 2,
                          is_ever_joined(chart, labels[i])});
      left += widths[i - first];
      row_height = std::max(row_height, names[i].height());
    }
    height_ += row_height;
  }
  if (chart.legend_note.empty() || std::ranges::none_of(entries_, &Entry::has_line)) return;
  const Lettering text(chart.legend_note, width);
  entries_.push_back({nullptr, text, 0, height_ + text.height() / 2, false});
  height_ += text.height();
}

void Legend::draw(Drawing& drawing) const {
  for (const Entry& entry : entries_) {
    const double y = drawing.height - entry.depth;
    if (entry.style == nullptr) {
      drawing.label(entry.text, drawing.width / 2, y, "center tc rgb '#444444'");
      continue;
    }
    if (entry.has_line)
      drawing.commands += fmt::format(
          "set arrow from screen {0:f}, screen {2:f} to screen {1:f}, screen {2:f} nohead {3}\n",
          entry.left / drawing.width, (entry.left + sample_width) / drawing.width,
          y / drawing.height, line_look(*entry.style));
    drawing.label({"", 1}, entry.left + sample_width / 2, y, "point " + marker_look(*entry.style));
    drawing.label(entry.text, entry.left + before_name, y, "left");
  }
}

}  // namespace srmab
