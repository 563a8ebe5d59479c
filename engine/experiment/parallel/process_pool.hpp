#pragma once

#include <functional>
#include <list>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "experiment/due/experiment.hpp"
#include "experiment/parallel/worker_process.hpp"

namespace srmab {

struct WorkerLaunch {
  std::vector<std::string> command;
  std::string greeting;  // whatever else it needs in order to load the same experiments
};

class WorkerDied : public Failure {
 public:
  using Failure::Failure;
};

// Runs whole trials in other processes, since a Python interpreter runs one thread at a time.
class ProcessPool {
 public:
  explicit ProcessPool(WorkerLaunch launch) : launch_(std::move(launch)) {}
  ProcessPool(const ProcessPool&) = delete;
  ProcessPool& operator=(const ProcessPool&) = delete;
  ~ProcessPool();

  // Returns once a new one has loaded the experiments.
  void start_one();
  // Each thread that calls this at once gets a worker to itself.
  Outcome run(const Job& job, std::uint64_t trial);
  // From any thread. The calls under way, and all later ones, throw.
  void kill_all();

 private:
  using Processes = std::list<WorkerProcess>;

  Processes::iterator start();
  Processes::iterator take();
  void release(Processes::iterator worker);
  Channel::Message ask(Processes::iterator worker, const Channel::Message& request,
                       const std::string& doing, const std::string& advice);

  WorkerLaunch launch_;
  std::mutex mutex_;  // guards these three
  Processes idle_, busy_;
  bool is_killed_ = false;
};

bool is_worker();
// A worker's life: loads the experiments by its greeting, and then runs what it is asked to, until
// the other end hangs up.
void serve_trials(
    const std::function<std::span<const Experiment>(const std::string& greeting)>& load);

}  // namespace srmab
