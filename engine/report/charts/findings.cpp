#include "report/charts/findings.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {

Findings::Findings(const Store& stored, const Manifest& run, const ReportOptions& wishes)
    : store(stored), manifest(run), options(wishes), titles(wishes.titles), metric(run.metric()) {
  for (const ManifestPoint& point : manifest.points)
    for (const Series& policy : point.policies)
      if (idle_.insert(policy.label).second) labels.push_back(policy.label);
  for (const std::string& label : options.policies)
    if (!idle_.contains(label))
      throw BadInput("--policy: {} has no policy {}; {}", in_quotes(manifest.name),
                     in_quotes(label), suggestion(label, labels));

  for (const ManifestPoint& point : manifest.points) {
    const PointSummary& summary = summaries.emplace_back(summarize(store, point, metric));
    for (std::size_t i = 0; i < point.policies.size(); ++i)
      if (summary.policies[i].pulls > 0) idle_.erase(point.policies[i].label);
  }
  check_metric_has_values(manifest, summaries);
  if (!options.policies.empty() || idle_.size() == labels.size()) idle_.clear();
}

bool Findings::shows(const std::string& label) const {
  return options.policies.empty() || std::ranges::count(options.policies, label) > 0;
}

std::vector<Findings::Policy> Findings::shown(std::size_t point) const {
  const ManifestPoint& ran = manifest.points[point];
  std::vector<Policy> policies;
  for (std::size_t i = 0; i < ran.policies.size(); ++i)
    if (const Series& series = ran.policies[i]; shows(series.label))
      policies.push_back(
          {series.label, series, summaries[point].policies[i], i, i == ran.reference});
  return policies;
}

std::vector<Findings::Policy> Findings::compared(std::size_t point) const {
  std::vector<Policy> policies;
  for (const Policy& policy : shown(point))
    if (!idle_.contains(policy.label)) policies.push_back(policy);
  return policies;
}

std::string Findings::not_compared() const {
  std::string text;
  for (const std::string& label : idle_)
    text += " The policy " + in_quotes(label) + " never pulls, and is left out.";
  return text;
}

std::string Findings::reference_name() const {
  std::set<std::string> references;
  for (const ManifestPoint& point : manifest.points)
    references.insert(point.policies[point.reference].label);
  return references.size() == 1 ? titles.of_label(*references.begin()) : "the reference";
}

std::string Findings::benefit_name() const {
  return titles.of("benefit", manifest.counts_good_days() ? "benefit (extra good days)"
                                                          : "benefit (extra reward)");
}

std::string Findings::metric_name() const {
  if (metric.is_benefit()) return benefit_name();
  if (metric.is_named_number()) return metric_word();
  return titles.of("reward", manifest.counts_good_days() ? "reward (good days)" : "reward");
}

std::string Findings::metric_word() const {
  return metric.is_benefit() ? metric.name : titles.of_key(metric.name);
}

}  // namespace srmab
