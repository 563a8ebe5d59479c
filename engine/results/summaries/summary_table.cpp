#include "results/summaries/summary_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "results/summaries/cautions.hpp"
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

// One row of the summary, with the headings of its columns.
struct SummaryRow {
  std::vector<std::string> headings, cells;

  void add(std::string heading, std::string cell) {
    headings.push_back(std::move(heading));
    cells.push_back(std::move(cell));
  }
  // A mean that lacks some of the trials is starred.
  void add(std::string heading, const Moments& sample, double scale, std::uint64_t trials) {
    add(std::move(heading),
        (sample.lacks_some_of(trials) ? "*" : "") + rounded(sample.mean(), scale));
    add("se", rounded(sample.standard_error(), scale));
  }
};

// The same at every point, so that the columns are.
struct SummaryLayout {
  Metric metric;
  bool with_benefit, with_bound;

  void fill(SummaryRow& row, const PointSummary& point, std::size_t i, std::uint64_t trials) const {
    const PolicySummary& policy = point.policies[i];
    if (!metric.is_benefit()) {
      row.add(metric.name, policy.metric.own, point.largest(&PolicySummary::metric), trials);
      row.add("minus ref", policy.metric.difference, point.difference_scale(), trials);
    }
    if (!metric.is_reward())
      row.add("reward", policy.reward.own, point.largest(&PolicySummary::reward), trials);
    double scale = point.largest(&PolicySummary::benefit);
    if (scale == 0) scale = point.bound.mean();
    if (with_benefit) row.add("benefit", policy.benefit.own, scale, trials);
    if (metric.is_benefit()) {
      row.add("% of ref", fixed(policy.benefit.percent(), 2));
      row.add("se", fixed(policy.benefit.percent_error(), 2));
    }
    if (with_bound) {
      row.add("bound", rounded(point.bound.mean(), scale));
      row.add("% of bound", fixed(point.percent_of_bound(i), 2));
    }
    row.add(policy.has_cpu_time() ? "CPU time" : "time", duration(policy.shown_seconds()));
  }
};

}  // namespace

std::string rounded(double value, double scale) {
  const double size = std::abs(scale);
  if (size == 0 || !std::isfinite(size) || !std::isfinite(value)) return fixed(value, 2);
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
  const Metric metric = manifest.metric();
  return fmt::format("Means{}{}{}", same_trials ? " of " + counted(first.trials, "trial") : "",
                     metric.is_benefit() ? "" : "; the metric is " + metric.name,
                     same_reference ? "; the reference is " + reference : "");
}

TextTable summary_table(const Manifest& manifest, const std::vector<PointSummary>& summaries) {
  const SummaryLayout layout{manifest.metric(), manifest.has_benefit(), manifest.has_bound()};
  const std::vector<std::string> keys = swept_keys(manifest.axes);
  TextTable table{keys.size() + 1, {}};
  for (std::size_t p = 0; p < summaries.size(); ++p)
    for (std::size_t i = 0; i < summaries[p].policies.size(); ++i) {
      SummaryRow row{keys, swept_values(manifest.axes, p)};
      row.add("policy", manifest.points[p].policies[i].label);
      layout.fill(row, summaries[p], i, manifest.points[p].trials);
      if (table.rows.empty()) table.rows.push_back(std::move(row.headings));
      table.rows.push_back(std::move(row.cells));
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
  for (std::string& line : metric_warnings(manifest, summaries)) lines.push_back(std::move(line));
  return lines;
}

}  // namespace srmab
