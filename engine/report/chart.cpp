#include "report/chart.hpp"

#include <algorithm>
#include <cmath>

#include "table/csv_writer.hpp"

namespace srmab {

void Panel::add(const std::string& label, const Mark& mark) {
  if (!std::isfinite(mark.y)) return;
  auto curve = std::find_if(curves.begin(), curves.end(),
                            [&](const Curve& each) { return each.label == label; });
  std::vector<Mark>& marks =
      curve != curves.end() ? curve->marks : curves.emplace_back(Curve{label, {}}).marks;
  marks.insert(std::upper_bound(marks.begin(), marks.end(), mark.x,
                                [](double x, const Mark& other) { return x < other.x; }),
               mark);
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
  out.texts({"panel", "series", "x", "y", "error"}).end_row();
  for (const Panel& panel : panels)
    for (const Curve& curve : panel.curves)
      for (const Mark& mark : curve.marks) {
        out.text(panel.title).text(curve.label);
        if (kind != Kind::lines)
          out.text("");
        else if (x_names.empty())
          out.real(mark.x);
        else
          out.text(x_names[static_cast<std::size_t>(mark.x)]);
        out.real(mark.y).real(mark.error).end_row();
      }
  out.flush();
  return text;
}

}  // namespace srmab
