#pragma once

#include <deque>
#include <string>
#include <vector>

#include "experiment/traces/trace_facts.hpp"
#include "simulation/simulation.hpp"

namespace srmab {

// Writes a policy's trial as CSV: a row for each arm, in order of arrival.
class ArmLog : public Watcher {
 public:
  ArmLog(TraceRows rows, const World& world, bool with_told);

  // The same for every policy of a point.
  const std::vector<std::string>& headings() const { return headings_; }

  void accounted(const srmab_truth& truth, const ArmRows& arms) override;

 private:
  struct Stay {
    std::vector<Fact::Value> facts;
    std::int32_t arrival = 0, days = 0, pulls = 0;
    double reward = 0, benefit = 0;
    bool is_over = false;
  };

  void write(const Stay& stay);

  TraceRows rows_;
  CsvWriter& csv_ = rows_.csv;
  std::vector<Fact> facts_;  // the group, and then all that follows the totals
  std::vector<std::string> headings_;
  std::deque<Stay> unwritten_;
  std::uint64_t written_ = 0;
};

}  // namespace srmab
