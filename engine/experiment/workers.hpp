#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "experiment/experiment.hpp"
#include "experiment/worker_process.hpp"

namespace srmab {

// Runs whole trials in other processes, since a Python interpreter runs one thread at a time. Each
// worker is this same command over again: it loads the same scenarios, and then serves.
class Workers {
 public:
  explicit Workers(std::vector<std::string> command) : command_(std::move(command)) {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  // Each thread that calls this at once gets a worker to itself.
  Outcome run(const Job& job, std::uint64_t trial);

 private:
  std::vector<std::string> command_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<WorkerProcess>> idle_;
};

// A worker's life: runs what it is asked to, until the other end hangs up.
void serve_trials(const Channel& channel, std::span<const Experiment> experiments,
                  const srmab_workers& threads);

}  // namespace srmab
