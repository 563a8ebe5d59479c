#include "results/summaries/cautions.hpp"

#include <fmt/format.h>

#include <cmath>

#include "results/summaries/summary_table.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::uint64_t enough_differing = 10, enough_to_call_alike = 30;
constexpr double clearly_noisier = 2;

// A policy at a point, with the reference there.
struct Row {
  const ManifestPoint& point;
  const PolicySummary& summary;
  std::size_t point_number, place;

  const Series& series() const { return point.policies[place]; }
  const Series& reference() const { return point.policies[point.reference]; }
  std::string title(const Manifest& manifest) const {
    return in_quotes(series().label) +
           (manifest.axes.empty() ? ""
                                  : " at " + printable(point_title(manifest.axes, point_number)));
  }
};

template <class Test>
std::vector<Row> rows_where(const Manifest& manifest, const std::vector<PointSummary>& summaries,
                            Test test) {
  std::vector<Row> rows;
  for (std::size_t p = 0; p < summaries.size(); ++p)
    for (std::size_t i = 0; i < summaries[p].policies.size(); ++i)
      if (const Row row{manifest.points[p], summaries[p].policies[i], p, i}; test(row))
        rows.push_back(row);
  return rows;
}

std::string others_of(const std::vector<Row>& rows) {
  if (rows.size() == 1) return "";
  return fmt::format(" (likewise in {} of the summary)", counted(rows.size() - 1, "more row"));
}

std::uint64_t count_of(const Moments& sample) { return static_cast<std::uint64_t>(sample.count()); }

}  // namespace

bool too_few_differ(const Paired& paired) {
  const std::uint64_t trials = count_of(paired.difference);
  if (trials < 2) return false;  // there is no interval
  // A value that is the same in every trial leaves nothing to luck.
  if (paired.differing == 0) return trials < enough_to_call_alike && paired.own.variance() > 0;
  return paired.differing < enough_differing && 2 * paired.differing <= trials;
}

std::vector<std::string> metric_warnings(const Manifest& manifest,
                                         const std::vector<PointSummary>& summaries) {
  const std::string name = manifest.metric().name;
  std::vector<std::string> lines;

  const std::vector<Row> gaps = rows_where(manifest, summaries, [](const Row& row) {
    return count_of(row.summary.metric.own) < row.point.trials;
  });
  if (!gaps.empty())
    lines.push_back(fmt::format(
        "the metric {} has no value in {} of {} of {}{}; a mean is over the trials that have one, "
        "and a difference over those where both policies have",
        in_quotes(name), with_commas(gaps[0].point.trials - count_of(gaps[0].summary.metric.own)),
        counted(gaps[0].point.trials, "trial"), gaps[0].title(manifest), others_of(gaps)));

  const std::vector<Row> infinite = rows_where(manifest, summaries, [](const Row& row) {
    return row.summary.metric.own.count() > 0 && !std::isfinite(row.summary.metric.own.mean());
  });
  if (!infinite.empty())
    lines.push_back(
        fmt::format("the metric {} is infinite in some trials of {}{}, which no figure can show",
                    in_quotes(name), infinite[0].title(manifest), others_of(infinite)));

  const std::vector<Row> ties = rows_where(manifest, summaries, [](const Row& row) {
    return row.series().key != row.reference().key && too_few_differ(row.summary.metric);
  });
  if (!ties.empty())
    lines.push_back(fmt::format(
        "{} differs from the reference in {} of {}{}, too few to trust the error or interval of "
        "that difference; run more trials",
        ties[0].title(manifest), ties[0].summary.metric.differing,
        counted(count_of(ties[0].summary.metric.difference), "trial"), others_of(ties)));
  return lines;
}

std::string precision_note(const Manifest& manifest, const std::vector<PointSummary>& summaries) {
  if (!manifest.metric().is_benefit()) return "";
  // A reward that seldom differs only seems precise.
  const std::vector<Row> noisy = rows_where(manifest, summaries, [](const Row& row) {
    return row.summary.reward.differing >= enough_differing &&
           row.summary.benefit.difference.standard_error() >
               clearly_noisier * row.summary.reward.difference.standard_error();
  });
  if (noisy.empty()) return "";
  const double by_benefit = noisy[0].summary.benefit.difference.standard_error(),
               by_reward = noisy[0].summary.reward.difference.standard_error();
  return fmt::format(
      "metric: reward is more precise here, and reuses these trials. The difference of {} from the "
      "reference has a standard error of {} by the benefit, and {} by the reward{}.",
      noisy[0].title(manifest), rounded(by_benefit, by_benefit), rounded(by_reward, by_benefit),
      others_of(noisy));
}

}  // namespace srmab
