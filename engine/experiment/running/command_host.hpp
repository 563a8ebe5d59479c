#pragma once

#include "experiment/parallel/process_pool.hpp"
#include "experiment/parallel/thread_pool.hpp"
#include "experiment/running/host.hpp"

namespace srmab {

// The command line, which has the process to itself. Trials with Python in them run in workers.
class CommandHost : public Host {
 public:
  // `worker_command` loads the same scenarios, and then serves.
  CommandHost(ThreadPool& pool, std::vector<std::string> worker_command)
      : pool_(pool), workers_({std::move(worker_command), ""}) {}

  Outcome run_one(const Job& job, std::uint64_t trial) override;
  void run_due(const Experiment& experiment, const Shard& shard, StoreWriter& store) override;
  void wait_for_store(const StoreInUse& refusal, const fs::path& /*folder*/) override {
    throw refusal;
  }

 private:
  ThreadPool& pool_;
  ProcessPool workers_;
};

}  // namespace srmab
