#include "report/detail_charts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "outcome/study_layout.hpp"
#include "results/statistics.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_points = 6;

// `fill(point, first, second)` draws a point into a panel of each of two charts.
template <class Fill>
std::vector<Chart> two_charts(const Manifest& manifest, std::vector<Chart> charts, Fill fill) {
  const std::size_t points = manifest.points.size(), shown = std::min(points, most_points);
  for (std::size_t i = 0; i < shown; ++i) {
    const std::size_t point = shown > 1 ? i * (points - 1) / (shown - 1) : 0;
    for (Chart& chart : charts) chart.panels.push_back({point_title(manifest.axes, point), {}});
    fill(manifest.points[point], charts[0].panels.back(), charts[1].panels.back());
  }
  for (Chart& chart : charts) {
    if (shown < points)
      chart.caption += fmt::format(" {} of the {} points are shown.", shown, points);
    std::erase_if(chart.panels, [](const Panel& panel) { return panel.curves.empty(); });
  }
  std::erase_if(charts, [](const Chart& chart) { return chart.panels.empty(); });
  return charts;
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

void add_course(const Store& store, const ManifestPoint& point, bool in_percent, Panel& present,
                Panel& earned) {
  const std::int32_t span = Course::days_per_stretch(point.days);
  for (const Series& policy : point.policies) {
    const std::vector<Moments> course =
        detail_moments(store, policy, std::min(point.trials, Course::trials_kept));
    for (std::size_t i = 0; 2 * i < course.size(); ++i) {
      const double first = static_cast<double>(i) * span,
                   days = std::min<double>(span, point.days - first);
      const double middle = first + (days - 1) / 2, arm_days = course[2 * i].mean();
      if (&policy == &point.policies.front())
        present.add("arms present", {middle, arm_days / days, undefined});
      const double reward = course[2 * i + 1].mean();
      earned.add(
          policy.label,
          {middle, in_percent ? percent_of(reward, arm_days) : reward / arm_days, undefined});
    }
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

void add_index_study(const Store& store, const ManifestPoint& point, Panel& curves, Panel& errors) {
  const std::vector<Moments> means = detail_moments(store, point.index_study, point.trials);
  for (std::size_t horizon = 0; StudyLayout::mean_at(horizon, 0) < means.size(); ++horizon)
    for (std::size_t i = 0; i < StudyLayout::indices.size(); ++i) {
      const Moments& mean = means.at(StudyLayout::mean_at(horizon, i));
      curves.add(std::string(StudyLayout::indices[i]),
                 {static_cast<double>(horizon), mean.mean(), mean.standard_error()});
    }
  add_index_errors(store, point, errors);
}

}  // namespace

std::vector<Chart> course_charts(const Store& store, const Manifest& manifest) {
  const std::string trials = fmt::format("The mean of up to {} trials.", Course::trials_kept);
  std::vector<Chart> charts{
      {"arms_present", Chart::Kind::lines, "Arms present", "arms",
       trials + " It is the same under every policy."},
      {"share_good", Chart::Kind::lines, "Share in the good state", "% of arms present", trials}};
  const bool counts_good_days = !manifest.has_tabular_arms();
  if (!counts_good_days)
    charts[1] = {"reward_by_day", Chart::Kind::lines, "Reward for an arm-day",
                 "reward / arms present", trials};
  for (Chart& chart : charts) chart.x_label = "day";
  charts[0].has_legend = false;
  return two_charts(manifest, charts,
                    [&](const ManifestPoint& point, Panel& present, Panel& earned) {
                      add_course(store, point, counts_good_days, present, earned);
                    });
}

std::vector<Chart> index_study_charts(const Store& store, const Manifest& manifest) {
  std::vector<Chart> charts{
      {"index_by_horizon", Chart::Kind::lines, "Index against residual lifetime", "index",
       "The mean over the arms drawn, at their initial belief. Error bars are one standard error."},
      {"index_error", Chart::Kind::lines, "Error of each approximation", "summed index error",
       "The distance from the exact index, summed over horizons 1 to W/Δb, for arms in bands of "
       "W/Δb. 'infinite' is Threshold Whittle. Error bars are one standard error."}};
  charts[0].x_label = "horizon (reward days after today)";
  charts[1].x_label = "W/Δb";
  return two_charts(manifest, charts,
                    [&](const ManifestPoint& point, Panel& curves, Panel& errors) {
                      add_index_study(store, point, curves, errors);
                    });
}

}  // namespace srmab
