#pragma once

#include <optional>
#include <string>

#include "scenario/points/scenario.hpp"
#include "table/csv_writer.hpp"

namespace srmab {

// A table that trials of one point add their rows to.
struct Trace {
  CsvWriter csv;
  bool has_header = false;
};

// Runs trials of chosen policies, outside any store, and writes the traces that are asked for.
struct Replay {
  const Scenario& scenario;
  std::string command = {};  // as for an Experiment
  srmab_workers workers = {};
  std::optional<Trace> events = {}, arms = {}, days = {};
  bool names_trials = false;    // in a column of the traces
  bool decisions_only = false;  // among the events

  // With the benefit that the results give it.
  Outcome run(std::size_t point, const PolicyChoice& policy, std::uint64_t trial);
};

}  // namespace srmab
