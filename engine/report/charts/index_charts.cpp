#include "report/charts/index_charts.hpp"

#include <algorithm>

#include "outcome/study_layout.hpp"
#include "report/charts/point_panels.hpp"

namespace srmab {
namespace {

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

std::vector<Chart> index_study_charts(const Findings& findings) {
  const Chart indices(
      "index_by_horizon", Chart::Kind::lines, "Index against residual lifetime", "index",
      "The mean over the arms drawn, at their initial belief. Error bars are one standard error.");
  const Chart errors(
      "index_error", Chart::Kind::lines, "Error of each approximation", "summed index error",
      "The distance from the exact index, summed over horizons 1 to W/Δb, for arms in bands of "
      "W/Δb. 'infinite' is Threshold Whittle. Error bars are one standard error.");
  const auto from_store = [&](auto add) {
    return [&findings, add](std::size_t point, Panel& panel) {
      add(findings.store, findings.manifest.points[point], panel);
    };
  };
  return {
      with_points(findings, indices, "horizon (reward days after today)", from_store(add_indices)),
      with_points(findings, errors, "W/Δb", from_store(add_index_errors))};
}

}  // namespace srmab
