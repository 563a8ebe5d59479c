#include "results/summaries/summary.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "results/summaries/trial_pairs.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {

double PointSummary::largest(Paired PolicySummary::*quantity) const {
  double size = 0;
  for (const PolicySummary& policy : policies)
    if (const double mean = (policy.*quantity).own.mean(); std::isfinite(mean))
      size = std::max(size, std::abs(mean));
  return size;
}

double PointSummary::difference_scale() const {
  double size = 0;
  for (const PolicySummary& policy : policies)
    if (const Moments& difference = policy.metric.difference;
        policy.metric.differing > 0 && std::isfinite(difference.mean()))
      size = std::max(size, std::fmax(std::abs(difference.mean()), difference.standard_error()));
  return size > 0 ? size : largest(&PolicySummary::metric);
}

NumberNames::NumberNames(const std::vector<PointSummary>& summaries) {
  std::set<std::pair<std::string_view, bool>> seen;
  for (const PointSummary& point : summaries)
    for (const PolicySummary& policy : point.policies)
      for (const NumberSummaries::Entry& number : policy.numbers.entries())
        if (number.values.count() > 0 && seen.emplace(number.name, number.group.empty()).second)
          (number.group.empty() ? of_trials : of_groups).push_back(number.name);
}

Paired compare(const Store& store, const ManifestPoint& point, const Metric& metric,
               const Series& own, const Series& other) {
  Paired paired;
  read_pairs(store, point, own, other, [&](const StoredTrial& first, const StoredTrial& second) {
    paired.add(metric.of(first.outcome), metric.of(second.outcome));
  });
  return paired;
}

PointSummary summarize(const Store& store, const ManifestPoint& point, const Metric& metric,
                       const TrialVisitor& visit) {
  PointSummary summary;
  const auto note_warnings = [&](const Series& series, const StoredTrial& row) {
    for (const std::string& text : row.outcome.warnings) summary.warnings.add(series.label, text);
  };
  const auto check_pairing = [&](const Series& series, std::uint64_t other_arms) {
    if (summary.arms != other_arms)
      summary.warnings.add(
          series.label,
          "it met other arms than the policy before it, so their trials are not paired; an arrival "
          "process must take all its luck from the generator that it is given");
  };
  for (const Series& series : point.policies) {
    PolicySummary& policy = summary.policies.emplace_back();
    const std::uint64_t earlier_arms = std::exchange(summary.arms, 0);
    summary.unnatural_arms = 0;  // every policy meets the same ones
    const auto add = [&](const StoredTrial& row, const StoredTrial& reference) {
      const Outcome& own = row.outcome;
      policy.reward.add(own.reward, reference.outcome.reward);
      policy.benefit.add(own.benefit, reference.outcome.benefit);
      policy.metric.add(metric.of(own), metric.of(reference.outcome));
      policy.numbers.add(own.numbers);
      policy.pulls += own.pulls;
      policy.seconds += own.seconds;
      policy.policy_seconds += own.policy_seconds;
      policy.cpu_seconds += own.cpu_seconds;
      summary.arms += own.arms;
      summary.unnatural_arms += own.unnatural_arms;
      note_warnings(series, row);
      if (visit) visit(series, row);
    };
    read_pairs(store, point, series, point.policies[point.reference], add);
    if (summary.policies.size() > 1) check_pairing(series, earlier_arms);
  }
  if (!point.baseline.key.empty() &&
      std::ranges::count(point.policies, point.baseline.key, &Series::key) == 0) {
    std::uint64_t arms = 0;
    read_trials(store, point, point.baseline, [&](const StoredTrial& row) {
      arms += row.outcome.arms;
      note_warnings(point.baseline, row);
    });
    check_pairing(point.baseline, arms);
  }
  if (!point.bound.key.empty())
    read_trials(store, point, point.bound, [&](const StoredTrial& row) {
      summary.bound.add(row.outcome.benefit);
      note_warnings(point.bound, row);
    });
  return summary;
}

void check_metric_has_values(const Manifest& manifest, const std::vector<PointSummary>& summaries) {
  const NumberNames names(summaries);
  const std::string problem = manifest.metric().problem(names.of_trials, names.of_groups);
  if (!problem.empty())
    throw BadInput("{}: metric: {}. A run with another metric reuses the stored trials",
                   printable(manifest.name), problem);
}

}  // namespace srmab
