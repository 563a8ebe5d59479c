#include "report/sweep_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "report/confidence.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t panels_per_figure = 12, most_panels = 48;

bool is_quantity(const Axis& axis) {
  std::set<double> values;
  for (const auto& step : axis.steps) {
    const auto value = parse_real(step.front());
    if (!value || !values.insert(*value).second) return false;
  }
  return true;
}

// Where each point goes: the longest axis of numbers runs along x, and the others make panels.
class Layout {
 public:
  explicit Layout(const Manifest& manifest) : manifest_(manifest) {
    const auto merit = [](const Axis& axis) {
      return std::pair(is_quantity(axis), axis.steps.size());
    };
    for (const Axis& axis : manifest.axes)
      if (axis.steps.size() > 1 && (x_axis_ == nullptr || merit(axis) > merit(*x_axis_)))
        x_axis_ = &axis;
    if (x_axis_ != nullptr && !is_quantity(*x_axis_))
      for (const auto& step : x_axis_->steps) x_names_.push_back(joined(step, ", "));
  }

  bool has_x() const { return x_axis_ != nullptr; }

  // `add(point, panel, x)` adds a point's marks.
  template <class Add>
  void fill(Chart& chart, Add add) const {
    if (has_x()) {
      chart.kind = Chart::Kind::lines;
      chart.x_label = x_names_.empty() ? x_axis_->keys.front() : joined(x_axis_->keys, ", ");
      chart.x_names = x_names_;
    }
    std::map<std::vector<std::size_t>, std::size_t> panel_of;
    for (std::size_t point = 0; point < manifest_.points.size(); ++point) {
      std::vector<std::size_t> steps = steps_at(manifest_.axes, point);
      const std::size_t step =
          has_x()
              ? std::exchange(steps[static_cast<std::size_t>(x_axis_ - manifest_.axes.data())], 0)
              : 0;
      const auto [place, is_new] = panel_of.emplace(steps, chart.panels.size());
      if (is_new) chart.panels.push_back({panel_title(steps), {}});
      const double x = has_x() && x_names_.empty()
                           ? parse_real(x_axis_->steps[step].front()).value_or(0)
                           : static_cast<double>(step);
      add(point, chart.panels[place->second], x);
    }
    std::erase_if(chart.panels, [](const Panel& panel) { return panel.curves.empty(); });
  }

 private:
  std::string panel_title(const std::vector<std::size_t>& steps) const {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < steps.size(); ++i)
      if (const Axis& axis = manifest_.axes[i]; &axis != x_axis_)
        parts.push_back(point_title({{axis.keys, {axis.steps[steps[i]]}}}, 0));
    return joined(parts, ", ");
  }

  const Manifest& manifest_;
  const Axis* x_axis_ = nullptr;
  std::vector<std::string> x_names_;
};

void add_in_pages(Chart chart, std::vector<Chart>& charts) {
  const std::vector<Panel> panels = std::exchange(chart.panels, {});
  if (panels.size() > most_panels)
    chart.caption += fmt::format(" Only the first {} of {} panels are drawn; summary.csv has all.",
                                 most_panels, panels.size());
  for (std::size_t i = 0; i < std::min(panels.size(), most_panels); ++i) {
    if (i % panels_per_figure == 0) {
      charts.push_back(chart);
      if (i > 0) charts.back().file_stem += fmt::format("-{}", i / panels_per_figure + 1);
    }
    charts.back().panels.push_back(panels[i]);
  }
}

// Curves are told apart by their labels, and a policy may have any.
std::string label_of_bound(const Manifest& manifest) {
  std::set<std::string> taken;
  for (const ManifestPoint& point : manifest.points)
    for (const Series& policy : point.policies) taken.insert(policy.label);
  std::string label = bound_label;
  while (taken.contains(label)) label += " (no policy)";
  return label;
}

struct Measure {
  Chart chart;
  std::function<Mark(const PointSummary&, std::size_t policy, bool is_reference)>
      mark;  // x is set later
};

std::vector<Measure> measures(bool has_x, bool has_cpu_time, bool is_tabular) {
  using Kind = Chart::Kind;
  std::vector<Measure> all;
  all.push_back({Chart("benefit", Kind::bars, "Benefit",
                       is_tabular ? "benefit (extra reward)" : "benefit (extra good days)",
                       "Mean reward beyond never pulling. Error bars are one standard error."),
                 [](const PointSummary& point, std::size_t i, bool) {
                   return Mark{0, point.policies[i].benefit.own.mean(),
                               point.policies[i].benefit.own.standard_error()};
                 }});
  if (has_x)
    all.push_back({Chart("benefit_pct", Kind::bars, "Benefit against the reference",
                         "benefit (% of reference)",
                         "Error bars are one standard error, from paired trials."),
                   [](const PointSummary& point, std::size_t i, bool) {
                     return Mark{0, point.policies[i].benefit.percent(),
                                 point.policies[i].benefit.percent_error()};
                   }});
  all.push_back(
      {Chart("bound_pct", Kind::bars, "Benefit against the upper bound", "benefit (% of bound)",
             "No policy's expected benefit exceeds the bound, though a mean over few trials may."),
       [](const PointSummary& point, std::size_t i, bool) {
         return Mark{0, point.percent_of_bound(i), undefined};
       }});
  all.push_back(
      {Chart("difference", Kind::dots, "Paired difference from the reference",
             "benefit minus reference's",
             "Each trial is compared with itself. Error bars are 95% confidence intervals."),
       [](const PointSummary& point, std::size_t i, bool is_reference) {
         const Moments& difference = point.policies[i].benefit.difference;
         return Mark{0, is_reference ? undefined : difference.mean(),
                     confidence_radius(difference)};
       }});
  all.push_back(
      {Chart("run_time", Kind::dots, "Run time",
             has_cpu_time ? "CPU seconds a trial" : "seconds a trial",
             "On a log scale, index computation included, as measured when each trial was run."),
       [](const PointSummary& point, std::size_t i, bool) {
         return Mark{
             0,
             std::max(1e-9, point.policies[i].shown_seconds() / point.policies[i].reward.count()),
             undefined};
       }});
  all.back().chart.log_y = true;
  return all;
}

}  // namespace

std::vector<Chart> sweep_charts(const Manifest& manifest,
                                const std::vector<PointSummary>& summaries) {
  const Layout layout(manifest);
  const std::string bound = label_of_bound(manifest);
  std::vector<Chart> charts;
  for (Measure& measure :
       measures(layout.has_x(), summaries.front().policies.front().has_cpu_time(),
                manifest.has_tabular_arms())) {
    layout.fill(measure.chart, [&](std::size_t p, Panel& panel, double x) {
      const ManifestPoint& point = manifest.points[p];
      for (std::size_t i = 0; i < point.policies.size(); ++i) {
        const Mark mark = measure.mark(summaries[p], i, i == point.reference);
        panel.add(point.policies[i].label, {x, mark.y, mark.error});
      }
      if (measure.chart.file_stem == "benefit")
        panel.add(bound, {x, summaries[p].bound.mean(), summaries[p].bound.standard_error()});
    });
    add_in_pages(std::move(measure.chart), charts);
  }
  return charts;
}

}  // namespace srmab
