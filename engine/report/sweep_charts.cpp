#include "report/sweep_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "report/confidence.hpp"
#include "report/sweep_layout.hpp"

namespace srmab {
namespace {

constexpr std::size_t panels_per_figure = 12, most_panels = 48;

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
  const SweepLayout layout(manifest, SweepLayout::Names::along_x);
  const std::string bound = label_of_bound(manifest);
  std::vector<Chart> charts;
  for (Measure& measure :
       measures(layout.x_axis() != nullptr, summaries.front().policies.front().has_cpu_time(),
                manifest.has_tabular_arms())) {
    layout.set_x(measure.chart);
    measure.chart.panels = layout.panels([&](std::size_t p, Panel& panel, double x) {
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
