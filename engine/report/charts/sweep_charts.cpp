#include "report/charts/sweep_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "report/charts/confidence.hpp"
#include "report/charts/sweep_layout.hpp"

namespace srmab {
namespace {

constexpr std::size_t panels_per_figure = 12, most_panels = 48;
constexpr int close_percent = 5;

// Lays the chart along the sweep, over as many figures as it needs.
void add_along(const SweepLayout& layout, Chart chart, std::vector<Chart>& charts,
               const SweepLayout::Add& add) {
  layout.set_x(chart);
  const std::vector<Panel> panels = layout.panels(add);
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
std::string label_of_bound(const Findings& findings) {
  std::string label = bound_label;
  while (std::ranges::count(findings.labels, label) > 0) label += " (no policy)";
  return label;
}

// Those that fall well short of the best at some point. Empty unless two others remain.
std::set<std::string> laggards(const Findings& findings) {
  std::set<std::string> all, behind;
  for (std::size_t point = 0; point < findings.summaries.size(); ++point) {
    double best = undefined;
    for (const auto& policy : findings.compared(point))
      best = std::fmax(best, policy.summary.benefit.own.mean());
    for (const auto& policy : findings.compared(point)) {
      all.insert(policy.label);
      if (100 * (best - policy.summary.benefit.own.mean()) > close_percent * std::abs(best))
        behind.insert(policy.label);
    }
  }
  return all.size() >= behind.size() + 2 ? behind : std::set<std::string>{};
}

}  // namespace

std::vector<Chart> benefit_charts(const Findings& findings) {
  using Kind = Chart::Kind;
  const SweepLayout layout(findings, SweepLayout::Names::along_x);
  const bool has_x = layout.x_axis() != nullptr;
  const std::string reference = findings.reference_name(), idle = findings.not_compared();
  std::vector<Chart> charts;

  // Bars start at zero in any case.
  add_along(layout,
            {"benefit", Kind::bars, "Benefit", findings.benefit_name(),
             "Mean reward beyond never pulling. Error bars are one standard error." +
                 (has_x ? idle : "")},
            charts,
            [&, bound = label_of_bound(findings)](std::size_t point, Panel& panel, double x) {
              for (const auto& policy : has_x ? findings.compared(point) : findings.shown(point))
                panel.add(policy.label, mean_and_error(x, policy.summary.benefit.own));
              panel.add(bound, mean_and_error(x, findings.summaries[point].bound));
            });

  const auto add_percentages = [&](const char* stem, const char* title, const std::string& caption,
                                   const std::set<std::string>& without) {
    add_along(layout,
              {stem, Kind::dots, title, fmt::format("benefit (% of {})", reference),
               caption + "Error bars are one standard error, from paired trials." + idle},
              charts, [&](std::size_t point, Panel& panel, double x) {
                for (const auto& policy : findings.compared(point))
                  if (const Paired& benefit = policy.summary.benefit;
                      !without.contains(policy.label))
                    panel.add(policy.label, {x, benefit.percent(), benefit.percent_error()});
              });
  };
  if (has_x) add_percentages("benefit_pct", "Benefit against the reference", "", {});
  if (const std::set<std::string> behind = laggards(findings); !behind.empty())
    add_percentages(
        "close_up", "The best policies, close up",
        fmt::format("Only those that are always within {}% of the best. ", close_percent), behind);

  add_along(
      layout,
      {"bound_pct", Kind::dots, "Benefit against the upper bound", "benefit (% of bound)",
       "No policy's expected benefit exceeds the bound, though a mean over few trials may." + idle},
      charts, [&](std::size_t point, Panel& panel, double x) {
        for (const auto& policy : findings.compared(point))
          panel.add(policy.label,
                    {x, findings.summaries[point].percent_of_bound(policy.place), undefined});
      });

  add_along(layout,
            {"difference", Kind::dots, "Paired difference from the reference",
             "benefit relative to " + reference,
             "A policy's benefit minus the reference's in the same trial. Error bars are 95% "
             "confidence intervals." +
                 idle},
            charts, [&](std::size_t point, Panel& panel, double x) {
              for (const auto& policy : findings.compared(point))
                if (const Moments& difference = policy.summary.benefit.difference;
                    !policy.is_reference)
                  panel.add(policy.label, {x, difference.mean(), confidence_radius(difference)});
            });
  return charts;
}

std::vector<Chart> run_time_charts(const Findings& findings) {
  const bool has_cpu_time = findings.summaries.front().policies.front().has_cpu_time();
  Chart chart("run_time", Chart::Kind::dots, "Run time",
              has_cpu_time ? "CPU seconds a trial" : "seconds a trial",
              "Index computation included, as measured when each trial was run.");
  chart.log_y = true;
  std::vector<Chart> charts;
  add_along({findings, SweepLayout::Names::along_x}, chart, charts,
            [&](std::size_t point, Panel& panel, double x) {
              for (const auto& policy : findings.shown(point)) {
                const double seconds =
                    policy.summary.shown_seconds() / policy.summary.reward.count();
                panel.add(policy.label, {x, std::max(1e-9, seconds), undefined});
              }
            });
  return charts;
}

}  // namespace srmab
