#pragma once

#include <string>

#include "simulation/simulation.hpp"
#include "table/csv_writer.hpp"

namespace srmab {

// Writes a policy's trial as CSV: a row for each arm that departs, arrives or is decided on.
class EventLog : public Watcher {
 public:
  static void write_header(CsvWriter& csv);

  EventLog(CsvWriter& csv, std::string policy, bool full_observation)
      : csv_(csv), policy_(std::move(policy)), full_observation_(full_observation) {}

  void departed(std::int32_t day, const ArmRows& arms,
                std::span<const std::uint32_t> rows) override;
  void arrived(std::int32_t day, const ArmRows& new_arms) override;
  void decided(std::int32_t day, const ArmRows& arms, const double* scores,
               const Actions& actions) override;

 private:
  CsvWriter& start_row(const char* event, std::int32_t day, std::uint64_t arm);

  CsvWriter& csv_;
  std::string policy_;
  bool full_observation_;
};

}  // namespace srmab
