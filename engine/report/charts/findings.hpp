#pragma once

#include <set>
#include <string>
#include <vector>

#include "report/charts/titles.hpp"
#include "report/report.hpp"
#include "results/summaries/summary.hpp"

namespace srmab {

// A run's results, and which of them the reader wants to see under what names.
class Findings {
 public:
  // Throws BadInput if the options name a policy that did not run, or no trial has the metric.
  Findings(const Store& stored, const Manifest& run, const ReportOptions& wishes);

  const Store& store;
  const Manifest& manifest;
  const ReportOptions& options;
  const Titles titles;
  const Metric metric;
  std::vector<PointSummary> summaries;
  std::vector<std::string> labels;  // of every policy, in order

  struct Policy {
    const std::string& label;
    const Series& series;
    const PolicySummary& summary;
    std::size_t place;  // among the point's
    bool is_reference;
  };
  bool shows(const std::string& label) const;
  std::vector<Policy> shown(std::size_t point) const;
  // Those shown, less any that never pulls and was not asked for: its benefit of 0 would flatten
  // the differences between the others.
  std::vector<Policy> compared(std::size_t point) const;
  // For a caption: names those that `compared` leaves out, if any.
  std::string not_compared() const;

  // Its title, if it is the same at every point.
  std::string reference_name() const;
  // For an axis, with the unit where it is known.
  std::string benefit_name() const;
  std::string metric_name() const;
  // For a heading or a sentence.
  std::string metric_word() const;

 private:
  std::set<std::string> idle_;
};

}  // namespace srmab
