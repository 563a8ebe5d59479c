#pragma once

#include <string>
#include <vector>

#include "experiment/traces/trace_facts.hpp"
#include "simulation/simulation.hpp"

namespace srmab {

// Writes a policy's trial as CSV: a row for each arm that departs, arrives or is decided on.
class EventLog : public Watcher {
 public:
  // `with_truth` sets the truth beside what the policy is told.
  EventLog(TraceRows rows, const TrialContext& trial, bool with_truth, bool decisions_only);

  // The same for every policy of a point.
  const std::vector<std::string>& headings() const { return headings_; }

  void departed(std::int32_t day, const ArmRows& arms,
                std::span<const std::uint32_t> rows) override;
  void arrived(std::int32_t day, const ArmRows& new_arms) override;
  void decided(std::int32_t /*day*/, const ArmRows& /*arms*/, const double* scores,
               const Actions& /*actions*/) override {
    scores_ = scores;
  }
  void accounted(const srmab_truth& truth, const ArmRows& arms) override;

 private:
  // An arm that arrives has no score.
  void write_arm(const ArmDay& arm, const double* score);

  TraceRows rows_;
  CsvWriter& csv_ = rows_.csv;
  bool decisions_only_;
  const double* scores_ = nullptr;  // today's
  std::vector<Fact> facts_;
  std::vector<std::string> headings_;
};

}  // namespace srmab
