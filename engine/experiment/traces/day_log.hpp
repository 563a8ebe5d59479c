#pragma once

#include <string>
#include <vector>

#include "experiment/traces/trace_facts.hpp"
#include "simulation/watcher.hpp"

namespace srmab {

// Writes a policy's trial as CSV: a row for each day, with or without arms.
class DayLog : public Watcher {
 public:
  DayLog(TraceRows rows, const World& world) : rows_(std::move(rows)), world_(world) {}

  std::vector<std::string> headings() const {
    return rows_.headings({"day", "arms", "budget", "pulls", "reward", "benefit"});
  }

  void accounted(const srmab_truth& truth, const ArmRows& arms) override;
  void finish() { write_empty_days_before(world_.days); }

 private:
  void write_empty_days_before(std::int32_t day);

  TraceRows rows_;
  const World& world_;
  std::int32_t next_day_ = 0;
};

}  // namespace srmab
