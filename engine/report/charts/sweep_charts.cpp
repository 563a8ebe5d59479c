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

class ComparisonCharts {
 public:
  ComparisonCharts(const Findings& findings, std::vector<Chart>& charts)
      : findings_(findings),
        layout_(findings, SweepLayout::Names::along_x),
        reference_(findings.reference_name()),
        idle_(findings.not_compared()),
        charts_(charts) {}

  void add_metric() {
    add({"metric", Kind::dots, "Policies by " + findings_.metric_word(), findings_.metric_name(),
         "The mean over the trials that have a value. Error bars are one standard error."},
        [&](std::size_t point, Panel& panel, double x) {
          for (const auto& policy : findings_.shown(point))
            panel.add(policy.label, mean_and_error(x, policy.summary.metric.own));
        });
  }

  // Bars start at zero in any case.
  void add_benefit() {
    add({"benefit", Kind::bars, "Benefit", findings_.benefit_name(),
         "Mean reward beyond never pulling. Error bars are one standard error." +
             (has_x() ? idle_ : "")},
        [&, bound = label_of_bound(findings_)](std::size_t point, Panel& panel, double x) {
          for (const auto& policy : has_x() ? findings_.compared(point) : findings_.shown(point))
            panel.add(policy.label, mean_and_error(x, policy.summary.benefit.own));
          panel.add(bound, mean_and_error(x, findings_.summaries[point].bound));
        });
  }

  void add_percentages() {
    if (has_x()) add_percentage("benefit_pct", "Benefit against the reference", "", {});
    if (const std::set<std::string> behind = laggards(findings_); !behind.empty())
      add_percentage(
          "close_up", "The best policies, close up",
          fmt::format("Only those that are always within {}% of the best. ", close_percent),
          behind);
  }

  void add_percentage_of_bound() {
    add({"bound_pct", Kind::dots, "Benefit against the upper bound", "benefit (% of bound)",
         "No policy's expected benefit exceeds the bound, though a mean over few trials may." +
             idle_},
        [&](std::size_t point, Panel& panel, double x) {
          for (const auto& policy : findings_.compared(point))
            panel.add(policy.label,
                      {x, findings_.summaries[point].percent_of_bound(policy.place), undefined});
        });
  }

  void add_difference() {
    const std::string word = findings_.metric_word();
    add({"difference", Kind::dots, "Paired difference from the reference",
         word + " relative to " + reference_,
         fmt::format("A policy's {} minus the reference's in the same trial. Error bars are 95% "
                     "confidence intervals.{}",
                     word, idle_)},
        [&](std::size_t point, Panel& panel, double x) {
          for (const auto& policy : findings_.compared(point))
            if (const Moments& difference = policy.summary.metric.difference; !policy.is_reference)
              panel.add(policy.label, {x, difference.mean(), confidence_radius(difference)});
        });
  }

 private:
  using Kind = Chart::Kind;

  bool has_x() const { return layout_.x_axis() != nullptr; }
  void add(Chart chart, const SweepLayout::Add& marks) {
    add_along(layout_, std::move(chart), charts_, marks);
  }

  void add_percentage(const char* stem, const char* title, const std::string& caption,
                      const std::set<std::string>& without) {
    add({stem, Kind::dots, title, fmt::format("benefit (% of {})", reference_),
         caption + "Error bars are one standard error, from paired trials." + idle_},
        [&](std::size_t point, Panel& panel, double x) {
          for (const auto& policy : findings_.compared(point))
            if (const Paired& benefit = policy.summary.benefit; !without.contains(policy.label))
              panel.add(policy.label, {x, benefit.percent(), benefit.percent_error()});
        });
  }

  const Findings& findings_;
  SweepLayout layout_;
  std::string reference_, idle_;
  std::vector<Chart>& charts_;
};

}  // namespace

std::vector<Chart> comparison_charts(const Findings& findings) {
  std::vector<Chart> charts;
  ComparisonCharts maker(findings, charts);
  if (findings.metric.is_benefit()) {
    maker.add_benefit();
    maker.add_percentages();
    maker.add_percentage_of_bound();
    maker.add_difference();
  } else {
    maker.add_metric();
    maker.add_difference();
    if (findings.manifest.has_benefit()) maker.add_benefit();
    maker.add_percentage_of_bound();
  }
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
                    policy.summary.shown_seconds() / policy.summary.reward.own.count();
                panel.add(policy.label, {x, std::max(1e-9, seconds), undefined});
              }
            });
  return charts;
}

}  // namespace srmab
