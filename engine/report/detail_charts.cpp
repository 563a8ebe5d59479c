#include "report/detail_charts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "outcome/study_layout.hpp"
#include "report/confidence.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_points = 6;

// `fill(point, panel)` draws a point.
template <class Fill>
Chart with_points(const Manifest& manifest, Chart chart, const std::string& x_label, Fill fill) {
  chart.x_label = x_label;
  const std::size_t points = manifest.points.size(), shown = std::min(points, most_points);
  for (std::size_t i = 0; i < shown; ++i) {
    const std::size_t point = shown > 1 ? i * (points - 1) / (shown - 1) : 0;
    Panel panel{point_title(manifest.axes, point), {}};
    fill(manifest.points[point], panel);
    if (!panel.curves.empty()) chart.panels.push_back(std::move(panel));
  }
  if (shown < points)
    chart.caption += fmt::format(" {} of the {} points are shown.", shown, points);
  return chart;
}

// Each number of the series' details, over its first trials.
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
  Store::Cursor own = store.read(policy.key, {point.trials}),
                reference = store.read(point.policies[point.reference].key, {point.trials});
  while (own.next() && reference.next()) {
    double so_far = 0;
    for (std::size_t stage = 0; stage < regret.size(); ++stage) {
      so_far += static_cast<double>(reference.row().outcome.benefit_course.at(stage)) -
                own.row().outcome.benefit_course.at(stage);
      regret[stage].add(so_far);
    }
  }
  panel.add(policy.label, {0, 0, 0});
  double days = 0;
  for (const Moments& stage : regret) {
    days = std::min<double>(days + Stages::days_in_each(point.days), point.days);
    panel.add(policy.label, {days, stage.mean(), confidence_radius(stage)});
  }
}

void add_index_errors(const Store& store, const ManifestPoint& point, Panel& panel) {
  constexpr std::size_t indices = StudyLayout::indices.size(), bands = StudyLayout::bands.size();
  std::array<Moments, bands> ratio;
  std::array<std::array<Moments, indices>, bands> error;
  for (Store::Cursor cursor = store.read(point.index_study.key, {point.trials}); cursor.next();) {
    const std::vector<double>& detail = cursor.row().outcome.detail;
    for (std::size_t band = 0; band < bands; ++band) {
      const double arms = detail.at(StudyLayout::arms_in(band));
      if (arms == 0) continue;
      ratio[band].add(detail.at(StudyLayout::ratio_in(band)) / arms);
      for (std::size_t i = 0; i < indices; ++i)
        error[band][i].add(detail.at(StudyLayout::error_in(band, i)) / arms);
    }
  }
  // One band is no curve.
  if (std::count_if(ratio.begin(), ratio.end(), [](const Moments& m) { return m.count() > 0; }) < 2)
    return;
  for (std::size_t band = 0; band < bands; ++band)
    for (std::size_t i = 1; i < indices; ++i)
      panel.add(std::string(StudyLayout::indices[i]),
                {ratio[band].mean(), error[band][i].mean(), error[band][i].standard_error()});
}

void add_indices(const Store& store, const ManifestPoint& point, Panel& curves) {
  const std::vector<Moments> means = detail_moments(store, point.index_study, point.trials);
  for (std::size_t horizon = 0; StudyLayout::mean_at(horizon, 0) < means.size(); ++horizon)
    for (std::size_t i = 0; i < StudyLayout::indices.size(); ++i) {
      const Moments& mean = means.at(StudyLayout::mean_at(horizon, i));
      curves.add(std::string(StudyLayout::indices[i]),
                 {static_cast<double>(horizon), mean.mean(), mean.standard_error()});
    }
}

}  // namespace

bool has_benefit_course(const Store& store, const Manifest& manifest) {
  // One build ran all of a manifest's trials.
  Store::Cursor first = store.read(manifest.points.front().policies.front().key, {1});
  return first.next() && !first.row().outcome.benefit_course.empty();
}

Chart regret_chart(const Store& store, const Manifest& manifest) {
  Chart chart("regret", Chart::Kind::lines, "Cumulative regret against the reference",
              "cumulative regret",
              "The reference's benefit so far minus the policy's in the same trial, averaged over "
              "all trials. "
              "A pull's whole benefit counts on the day of the pull. The band is the 95% "
              "confidence interval of "
              "that mean, for each day by itself.");
  chart.has_bands = true;
  return with_points(manifest, chart, "days", [&](const ManifestPoint& point, Panel& panel) {
    for (std::size_t i = 0; i < point.policies.size(); ++i)
      if (i != point.reference) add_regret(store, point, point.policies[i], panel);
  });
}

std::vector<Chart> course_charts(const Store& store, const Manifest& manifest) {
  const std::string trials = fmt::format("The mean of up to {} trials.", Course::trials_kept);
  const bool counts_good_days = !manifest.has_tabular_arms();
  const Chart earned = counts_good_days
                           ? Chart("share_good", Chart::Kind::lines, "Share in the good state",
                                   "% of arms present", trials)
                           : Chart("reward_by_day", Chart::Kind::lines, "Reward for an arm-day",
                                   "reward / arms present", trials);
  const auto add_earnings = [&](const ManifestPoint& point, Panel& panel) {
    for (const Series& policy : point.policies)
      for (const Stretch& each : mean_course(store, point, policy))
        panel.add(policy.label, {each.middle,
                                 counts_good_days ? percent_of(each.reward, each.arm_days)
                                                  : each.reward / each.arm_days,
                                 undefined});
  };
  Chart present("arms_present", Chart::Kind::lines, "Arms present", "arms",
                trials + " It is the same under every policy.");
  present.has_legend = false;
  const auto add_arms = [&](const ManifestPoint& point, Panel& panel) {
    for (const Stretch& each : mean_course(store, point, point.policies.front()))
      panel.add("arms present", {each.middle, each.arm_days / each.days, undefined});
  };
  return {with_points(manifest, earned, "day", add_earnings),
          with_points(manifest, present, "day", add_arms)};
}

std::vector<Chart> index_study_charts(const Store& store, const Manifest& manifest) {
  const Chart indices(
      "index_by_horizon", Chart::Kind::lines, "Index against residual lifetime", "index",
      "The mean over the arms drawn, at their initial belief. Error bars are one standard error.");
  const Chart errors(
      "index_error", Chart::Kind::lines, "Error of each approximation", "summed index error",
      "The distance from the exact index, summed over horizons 1 to W/Δb, for arms in bands of "
      "W/Δb. 'infinite' is Threshold Whittle. Error bars are one standard error.");
  return {with_points(
              manifest, indices, "horizon (reward days after today)",
              [&](const ManifestPoint& point, Panel& panel) { add_indices(store, point, panel); }),
          with_points(manifest, errors, "W/Δb", [&](const ManifestPoint& point, Panel& panel) {
            add_index_errors(store, point, panel);
          })};
}

}  // namespace srmab
