#include "results/summaries/summary_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace srmab {
namespace {

std::string fixed(double value, int decimals) {
  if (std::isnan(value)) return "-";
  const std::string text = fmt::format("{:.{}f}", value, decimals);
  const bool is_minus_zero = text[0] == '-' && text.find_first_not_of("-0.") == std::string::npos;
  return is_minus_zero ? text.substr(1) : text;
}

int decimals_at(double size) {
  return size >= 1000 ? 1 : size >= 10 ? 2 : 3 - static_cast<int>(std::floor(std::log10(size)));
}

std::string duration(double seconds) {
  return seconds < 1 ? fmt::format("{:.1f} ms", seconds * 1e3) : fmt::format("{:.2f} s", seconds);
}

// Empty unless over 1% of the arms break the constraints at some point.
std::string unnatural_arms_warning(const std::vector<PointSummary>& summaries) {
  std::uint64_t arms = 0, unnatural = 0;
  bool matters = false;  // a point's arms must not hide among the other points'
  for (const PointSummary& point : summaries) {
    arms += point.arms;
    unnatural += point.unnatural_arms;
    matters = matters || 100 * point.unnatural_arms > point.arms;
  }
  if (!matters) return "";
  return fmt::format(
      "{} of {} drawn over all trials break the natural constraints (active above passive, p11 "
      "above p01); they are simulated as they are",
      with_commas(unnatural), counted(arms, "arm"));
}

// Empty unless some percentage is of a negative number.
std::string negative_benefit_warning(const Manifest& manifest,
                                     const std::vector<PointSummary>& summaries) {
  std::uint64_t points = 0;
  for (const PointSummary& point : summaries)
    if (point.policies.front().benefit.other.mean() < 0 || point.bound.mean() < 0) ++points;
  if (points == 0) return "";
  return fmt::format(
      "the benefit of the reference{} is negative{}, and a higher percentage of it is worse",
      manifest.has_bound() ? " or the bound" : "",
      summaries.size() > 1 ? " at " + counted(points, "point") : "");
}

}  // namespace

std::string rounded(double value, double scale) {
  const double size = std::abs(scale);
  if (size == 0 || std::isnan(size) || std::isnan(value)) return fixed(value, 2);
  if (size >= 1e-4 && size < 1e9) return fixed(value, decimals_at(size));
  // One exponent for the scale keeps a mean and its error comparable at a glance.
  const double exponent = std::clamp(3 * std::floor(std::log10(size) / 3), -300.0, 300.0),
               unit = std::pow(10, exponent);
  return fmt::format("{}e{}", fixed(value / unit, decimals_at(size / unit)), exponent);
}

std::string summary_heading(const Manifest& manifest) {
  const ManifestPoint& first = manifest.points.front();
  const std::string& reference = first.policies[first.reference].label;
  bool same_trials = true, same_reference = true;
  for (const ManifestPoint& point : manifest.points) {
    same_trials = same_trials && point.trials == first.trials;
    same_reference = same_reference && point.policies[point.reference].label == reference;
  }
  return fmt::format("Means{}{}", same_trials ? " of " + counted(first.trials, "trial") : "",
                     same_reference ? "; the reference is " + reference : "");
}

TextTable summary_table(const Manifest& manifest, const std::vector<PointSummary>& summaries) {
  std::vector<std::string> header = swept_keys(manifest.axes);
  header.emplace_back("policy");
  TextTable table{header.size(), {}};
  header.insert(header.end(), {"reward", "se", "benefit", "se", "% of ref", "se"});
  const bool with_bound = manifest.has_bound();
  if (with_bound) header.insert(header.end(), {"bound", "% of bound"});
  header.emplace_back(summaries.front().policies.front().has_cpu_time() ? "CPU time" : "time");
  table.rows.push_back(header);

  for (std::size_t p = 0; p < summaries.size(); ++p) {
    const PointSummary& point = summaries[p];
    double scale = 0, reward_scale = 0;
    for (const PolicySummary& policy : point.policies) {
      scale = std::max(scale, std::abs(policy.benefit.own.mean()));
      reward_scale = std::max(reward_scale, std::abs(policy.reward.mean()));
    }
    if (scale == 0) scale = point.bound.mean();
    for (std::size_t i = 0; i < point.policies.size(); ++i) {
      const PolicySummary& policy = point.policies[i];
      std::vector<std::string>& row = table.rows.emplace_back(swept_values(manifest.axes, p));
      row.insert(row.end(),
                 {manifest.points[p].policies[i].label, rounded(policy.reward.mean(), reward_scale),
                  rounded(policy.reward.standard_error(), reward_scale),
                  rounded(policy.benefit.own.mean(), scale),
                  rounded(policy.benefit.own.standard_error(), scale),
                  fixed(policy.benefit.percent(), 2), fixed(policy.benefit.percent_error(), 2)});
      if (with_bound)
        row.insert(row.end(),
                   {rounded(point.bound.mean(), scale), fixed(point.percent_of_bound(i), 2)});
      row.push_back(duration(policy.shown_seconds()));
    }
  }
  return table;
}

std::vector<std::string> summary_warnings(const Manifest& manifest,
                                          const std::vector<PointSummary>& summaries) {
  Warnings of_trials;
  for (const PointSummary& point : summaries) of_trials.add(point.warnings);
  std::vector<std::string> lines = of_trials.lines();
  for (const std::string& line :
       {unnatural_arms_warning(summaries), negative_benefit_warning(manifest, summaries)})
    if (!line.empty()) lines.push_back(line);
  return lines;
}

}  // namespace srmab
