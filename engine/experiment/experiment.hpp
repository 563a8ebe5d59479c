#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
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
  const World* world = nullptr;
  std::uint64_t trials = 0;
  std::uint64_t dealt = 0;  // the trials of earlier points
  std::function<Outcome(const TrialContext&)> run;
  std::string replay;  // as in Whereabouts
  bool has_python = false;
  TrialSet finished;

  // With its times. `command` stands for the replay.
  Outcome run_timed(std::uint64_t trial, const srmab_workers& workers,
                    const std::string& command) const;
  TrialRange share_of(const Shard& shard) const { return shard.share(trials, dealt); }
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
  // Those whose series the store knows.
  std::vector<Job*> jobs_in(const Store& store);
  // Within the shard's share.
  void mark_finished(const Store& store, const Shard& shard = {});
  // The same for every store in a folder, changing none.
  void mark_finished(const fs::path& folder);

  Scenario scenario;
  Manifest manifest;
  std::vector<Job> jobs;
  std::unordered_map<std::string, std::size_t> job_by_key;
};

std::string replay_command(const std::string& command, const Scenario& scenario, std::size_t point,
                           const std::string& label);

}  // namespace srmab
