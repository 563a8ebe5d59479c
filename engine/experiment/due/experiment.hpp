#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "plugin_host/configuration.hpp"
#include "results/manifest.hpp"
#include "results/store/shard.hpp"
#include "results/store/store.hpp"
#include "scenario/points/scenario.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

// A stored trial, by which its series can be checked.
struct Witness {
  std::uint64_t trial;
  Outcome outcome;
  std::string run;  // the same for the series that one run began
};

// A series to be run. Points that share a series share its job, which belongs to the first.
struct Job {
  std::string identity;   // a hash of all that is known to decide its results
  int edition = 0;        // see editions.hpp
  std::string key;        // of its series: both together
  std::string task_json;  // what is run in the point's world
  std::string label;
  std::size_t point = 0;
  const World* world = nullptr;
  std::uint64_t trials = 0;
  std::uint64_t dealt = 0;  // the trials of earlier points
  std::function<Outcome(const TrialContext&)> run;
  std::string replay;  // as in Whereabouts; empty if there is no command for it
  std::vector<const Configuration*> users_plugins;
  TrialSet finished;
  std::optional<Witness> witness;  // the last finished trial, if a user's plugin had a part in it

  bool has_python() const;
  // With its times. `command` stands for the replay.
  Outcome run_timed(std::uint64_t trial, const srmab_workers& workers, const std::string& command,
                    const std::atomic<bool>* is_unwanted = nullptr) const;
  TrialRange share_of(const Shard& shard) const { return shard.share(trials, dealt); }
  void mark_finished(const StoredTrial& row, const Store& store);
};

struct Tally {
  std::uint64_t finished = 0, due = 0;

  void add(const Job& job, const Shard& shard);
  // For the end of a run.
  std::string text(const std::string& name, int threads) const;
};

// A scenario as work to be done.
struct Experiment {
  // `command` runs the scenario: it starts the commands that replay a trial. It may be empty.
  Experiment(Scenario loaded, const std::string& command);

  // For the store.
  std::string description(const Job& job) const;
  // Moves jobs to other editions of their series, of which no trial is yet known to be finished.
  void set_editions(const std::map<Job*, int>& editions);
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
  std::unordered_map<std::string, std::size_t> job_by_key, job_by_identity;

 private:
  std::string causes_of(const Job& job) const;

  std::int64_t begun_ns_;
};

std::string replay_command(const std::string& command, const Scenario& scenario, std::size_t point,
                           const std::string& label);

}  // namespace srmab
