#include "results/summaries/summary.hpp"

#include <set>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {

NumberNames::NumberNames(const std::vector<PointSummary>& summaries) {
  std::set<std::pair<std::string_view, bool>> seen;
  for (const PointSummary& point : summaries)
    for (const PolicySummary& policy : point.policies)
      for (const NumberSummaries::Entry& number : policy.numbers.entries())
        if (number.values.count() > 0 && seen.emplace(number.name, number.group.empty()).second)
          (number.group.empty() ? of_trials : of_groups).push_back(number.name);
}

Paired compare(const Store& store, const Series& own, const Series& other, std::uint64_t trials,
               const TrialVisitor& visit) {
  const bool same = own.key == other.key;
  Store::Cursor first = store.read(own.key, {trials}),
                second = store.read(other.key, {same ? 0 : trials});
  const auto advance = [&](Store::Cursor& cursor, const Series& series, std::uint64_t trial) {
    if (!cursor.next() || cursor.row().trial != trial)
      throw Failure("{}: trial {} of {} is not finished; run the scenario again",
                    store.path().string(), trial, in_quotes(series.label));
    return cursor.row().outcome.benefit;
  };
  Paired paired;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    const double benefit = advance(first, own, trial);
    paired.add(benefit, same ? benefit : advance(second, other, trial));
    if (visit) visit(own, first.row());
  }
  return paired;
}

PointSummary summarize(const Store& store, const ManifestPoint& point, const TrialVisitor& visit) {
  PointSummary summary;
  const auto note_warnings = [&](const Series& series, const StoredTrial& row) {
    for (const std::string& text : row.outcome.warnings) summary.warnings.add(series.label, text);
  };
  for (const Series& series : point.policies) {
    PolicySummary& policy = summary.policies.emplace_back();
    const std::uint64_t earlier_arms = std::exchange(summary.arms, 0);
    summary.unnatural_arms = 0;  // every policy meets the same ones
    policy.benefit = compare(store, series, point.policies[point.reference], point.trials,
                             [&](const Series&, const StoredTrial& row) {
                               policy.reward.add(row.outcome.reward);
                               policy.numbers.add(row.outcome.numbers);
                               policy.pulls += row.outcome.pulls;
                               policy.seconds += row.outcome.seconds;
                               policy.policy_seconds += row.outcome.policy_seconds;
                               policy.cpu_seconds += row.outcome.cpu_seconds;
                               summary.arms += row.outcome.arms;
                               summary.unnatural_arms += row.outcome.unnatural_arms;
                               note_warnings(series, row);
                               if (visit) visit(series, row);
                             });
    if (summary.policies.size() > 1 && summary.arms != earlier_arms)
      summary.warnings.add(
          series.label,
          "it met other arms than the policy before it, so their trials are not paired; an arrival "
          "process must take all its luck from the generator that it is given");
  }
  if (!point.bound.key.empty())
    summary.bound = compare(store, point.bound, point.bound, point.trials, note_warnings).own;
  return summary;
}

}  // namespace srmab
