#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "results/manifest.hpp"
#include "results/shard.hpp"
#include "results/store.hpp"
#include "scenario/scenario.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

// A series to be run. Points that share a series share its job, which belongs to the first.
struct Job {
  std::string key;
  std::string task_json;  // what is run in the point's world
  std::size_t point = 0;
  std::uint64_t trials = 0;
  std::uint64_t dealt = 0;  // the trials of earlier points
  std::function<Outcome(const TrialContext&)> run;
  std::string replay;  // as in Whereabouts
  TrialSet finished;

  bool belongs_to(const Shard& shard, std::uint64_t trial) const {
    return trial < trials && shard.owns(dealt + trial);
  }
  bool is_due(const Shard& shard, std::uint64_t trial) const {
    return belongs_to(shard, trial) && !finished.has(trial);
  }
};

struct Tally {
  std::uint64_t finished = 0, due = 0;

  void add(const Job& job, const Shard& shard);
};

// A scenario as work to be done.
struct Experiment {
  // `command` runs the scenario: it starts the commands that replay a trial.
  Experiment(Scenario loaded, const std::string& command);

  std::string description(const Job& job) const;
  Tally tally(const Shard& shard) const;
  void mark_finished(const Store& store);
  // The same for every store in a folder, changing none.
  void mark_finished(const fs::path& folder);

  Scenario scenario;
  Manifest manifest;
  std::vector<Job> jobs;
};

std::string replay_command(const std::string& command, const Scenario& scenario, std::size_t point,
                           const std::string& label);

}  // namespace srmab
