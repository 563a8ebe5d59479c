#pragma once

#include <functional>
#include <vector>

#include "results/manifest.hpp"
#include "results/store/store.hpp"
#include "results/summaries/numbers.hpp"
#include "results/summaries/statistics.hpp"
#include "results/summaries/warnings.hpp"

namespace srmab {

struct PolicySummary {
  Paired reward, benefit, metric;  // each beside the reference's
  NumberSummaries numbers;
  std::uint64_t pulls = 0;
  double seconds = 0, policy_seconds = 0, cpu_seconds = 0;

  // Format 1 has only the wall clock's time.
  bool has_cpu_time() const { return !std::isnan(cpu_seconds); }
  double shown_seconds() const { return has_cpu_time() ? cpu_seconds : seconds; }
};

struct PointSummary {
  std::vector<PolicySummary> policies;
  Moments bound;
  std::uint64_t arms = 0, unnatural_arms = 0;  // over the trials
  Warnings warnings;

  // Sizes to round by: the largest of the policies' means, and that for the metric's differences.
  double largest(Paired PolicySummary::*quantity) const;
  double difference_scale() const;
  double percent_of_bound(std::size_t policy) const {
    return percent_of(policies[policy].benefit.own.mean(), bound.mean());
  }
};

// The names of the numbers that have a value somewhere, in order of appearance.
struct NumberNames {
  explicit NumberNames(const std::vector<PointSummary>& summaries);

  std::vector<std::string> of_trials, of_groups;
};

using TrialVisitor = std::function<void(const Series&, const StoredTrial&)>;

// Reads the trials one at a time, in order, and shows the policies' to `visit`. All must be stored.
PointSummary summarize(const Store& store, const ManifestPoint& point, const Metric& metric,
                       const TrialVisitor& visit = {});

// One policy's metric beside another's.
Paired compare(const Store& store, const ManifestPoint& point, const Metric& metric,
               const Series& own, const Series& other);

// Throws BadInput if the metric is a named number that has no value in any trial.
void check_metric_has_values(const Manifest& manifest, const std::vector<PointSummary>& summaries);

}  // namespace srmab
