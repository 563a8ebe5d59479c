#include "report/charts/chart.hpp"

#include <algorithm>
#include <cmath>

#include "table/csv_writer.hpp"

namespace srmab {

namespace {

std::vector<Mark>& marks_of(std::vector<Curve>& curves, const std::string& label) {
  const auto curve = std::find_if(curves.begin(), curves.end(),
                                  [&](const Curve& each) { return each.label == label; });
  return curve != curves.end() ? curve->marks : curves.emplace_back(Curve{label, {}}).marks;
}

}  // namespace

void Panel::add(const std::string& label, const Mark& mark) {
  if (!std::isfinite(mark.y)) return;
  std::vector<Mark>& marks = marks_of(curves, label);
  marks.insert(std::upper_bound(marks.begin(), marks.end(), mark.x,
                                [](double x, const Mark& other) { return x < other.x; }),
               mark);
}

void Panel::append(const std::string& label, const Mark& mark) {
  if (std::isfinite(mark.x) && std::isfinite(mark.y)) marks_of(curves, label).push_back(mark);
}

std::vector<std::string> Chart::labels() const {
  std::vector<std::string> labels;
  for (const Panel& panel : panels)
    for (const Curve& curve : panel.curves)
      if (std::find(labels.begin(), labels.end(), curve.label) == labels.end())
        labels.push_back(curve.label);
  return labels;
}

std::string Chart::csv() const {
  std::string text;
  CsvWriter out([&](std::string_view bytes) { text += bytes; });
  out.texts({"panel", "series", "x", "y", "error"});
  if (kind == Kind::paths) out.texts({"x_error", "swept"});
  out.end_row();
  for (const Panel& panel : overlaid.empty() ? panels : overlaid)
    for (const Curve& curve : panel.curves)
      for (const Mark& mark : curve.marks) {
        out.text(panel.name.key).text(curve.label);
        if (is_in_rows())
          out.text("");
        else if (x_names.empty())
          out.real(mark.x);
        else
          out.text(x_names[static_cast<std::size_t>(mark.x)].key);
        out.real(mark.y).real(mark.error);
        if (kind == Kind::paths) out.real(mark.x_error).text(mark.swept);
        out.end_row();
      }
  out.flush();
  return text;
}

}  // namespace srmab
