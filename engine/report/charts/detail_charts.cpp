#include "report/charts/detail_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "report/charts/confidence.hpp"
#include "report/charts/point_panels.hpp"
#include "results/summaries/trial_pairs.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::string mean_of_first_trials() {
  return fmt::format("The mean of up to {} trials.", Course::trials_kept);
}

struct Stretch {
  double middle, days, arm_days, reward;
};

std::vector<Stretch> mean_course(const Store& store, const ManifestPoint& point,
                                 const Series& policy) {
  const std::int32_t span = Course::days_per_stretch(point.days);
  const std::vector<Moments> means =
      detail_moments(store, policy, std::min(point.trials, Course::trials_kept));
  std::vector<Stretch> course;
  for (std::size_t i = 0; 2 * i < means.size(); ++i) {
    const double first = static_cast<double>(i) * span,
                 days = std::min<double>(span, point.days - first);
    course.push_back({first + (days - 1) / 2, days, means[2 * i].mean(), means[2 * i + 1].mean()});
  }
  return course;
}

void add_regret(const Store& store, const ManifestPoint& point, const Series& policy,
                Panel& panel) {
  std::vector<Moments> regret(static_cast<std::size_t>(Stages::count(point.days)));
  read_pairs(store, point, policy, point.policies[point.reference],
             [&](const StoredTrial& own, const StoredTrial& reference) {
               double so_far = 0;
               for (std::size_t stage = 0; stage < regret.size(); ++stage) {
                 so_far += static_cast<double>(reference.outcome.benefit_course.at(stage)) -
                           own.outcome.benefit_course.at(stage);
                 regret[stage].add(so_far);
               }
             });
  panel.add(policy.label, {0, 0, 0});
  double days = 0;
  for (const Moments& stage : regret) {
    days = std::min<double>(days + Stages::days_in_each(point.days), point.days);
    panel.add(policy.label, {days, stage.mean(), confidence_radius(stage)});
  }
}

}  // namespace

bool has_benefit_course(const Findings& findings) {
  // One build ran all of a manifest's trials.
  Store::Cursor first =
      findings.store.read(findings.manifest.points.front().policies.front().key, {1});
  return first.next() && !first.row().outcome.benefit_course.empty();
}

Chart regret_chart(const Findings& findings) {
  // No course is stored but the benefit's, or without credits the reward's.
  const bool has_credits =
      std::ranges::any_of(findings.manifest.points, &ManifestPoint::has_credits);
  const std::string quantity = has_credits ? "benefit" : "reward";
  const bool is_clear = findings.metric.is_benefit() || findings.metric.name == quantity;
  Chart chart(
      "regret", Chart::Kind::lines, "Cumulative regret",
      fmt::format("regret{} against {}", is_clear ? "" : " in " + quantity,
                  findings.reference_name()),
      fmt::format(
          "The reference's {} so far minus the policy's in the same trial, averaged over "
          "all trials. {}The band is the 95% confidence interval of that mean, for each day "
          "by itself.{}",
          quantity, has_credits ? "A pull's whole benefit counts on the day of the pull. " : "",
          findings.not_compared()));
  chart.has_bands = true;
  return with_points(findings, chart, "day", [&](std::size_t point, Panel& panel) {
    for (const auto& policy : findings.compared(point))
      if (!policy.is_reference)
        add_regret(findings.store, findings.manifest.points[point], policy.series, panel);
  });
}

Chart reward_chart(const Findings& findings) {
  const bool counts_good_days = findings.manifest.counts_good_days();
  const Chart chart = counts_good_days
                          ? Chart("share_good", Chart::Kind::lines, "Share in the good state",
                                  "% of arms in the good state", mean_of_first_trials())
                          : Chart("reward_by_day", Chart::Kind::lines, "Reward for an arm-day",
                                  "reward for an arm-day", mean_of_first_trials());
  return with_points(findings, chart, "day", [&](std::size_t point, Panel& panel) {
    for (const auto& policy : findings.shown(point))
      for (const Stretch& each :
           mean_course(findings.store, findings.manifest.points[point], policy.series))
        panel.add(policy.label, {each.middle,
                                 counts_good_days ? percent_of(each.reward, each.arm_days)
                                                  : each.reward / each.arm_days,
                                 undefined});
  });
}

// If it is the same under every policy: one panel, with a curve for each point, or one for all if
// they are alike.
Chart arms_chart(const Findings& findings) {
  Chart chart = with_points(
      findings,
      {"arms_present", Chart::Kind::lines, "Arms present", "arms present", mean_of_first_trials()},
      "day", [&](std::size_t point, Panel& panel) {
        for (const auto& policy : findings.shown(point))
          for (const Stretch& each :
               mean_course(findings.store, findings.manifest.points[point], policy.series))
            panel.add(policy.label, {each.middle, each.arm_days / each.days, undefined});
      });
  const auto are_alike = [](const Curve& one, const Curve& other) {
    return std::ranges::equal(one.marks, other.marks, {}, &Mark::y, &Mark::y);
  };
  for (const Panel& panel : chart.panels)
    for (const Curve& curve : panel.curves)
      if (!are_alike(curve, panel.curves[0])) return chart;

  chart.caption += " It is the same under every policy.";
  for (Panel& panel : chart.panels) panel.curves = {{"arms present", panel.curves.at(0).marks}};
  if (chart.panels.empty()) return chart;
  const auto differs = [&](const Panel& panel) {
    return !are_alike(panel.curves[0], chart.panels[0].curves[0]);
  };
  chart.has_legend = std::ranges::any_of(chart.panels, differs);
  Panel all;
  for (const Panel& panel : chart.panels)
    all.curves.push_back({replaced(panel.name.title, "\n", ", "), panel.curves[0].marks});
  if (!chart.has_legend) all.curves = {chart.panels[0].curves[0]};
  chart.overlaid = std::exchange(chart.panels, {all});
  return chart;
}

}  // namespace srmab
