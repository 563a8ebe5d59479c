#pragma once

#include <optional>

#include "experiment/running/caller.hpp"
#include "experiment/running/host.hpp"
#include "experiment/running/recorder.hpp"

namespace srmab {

// The engine inside a caller's process, which it must leave unharmed. Trials with Python in them
// run as in live_trials.hpp. Others with a user's plugin run in workers, since that may crash.
class LibraryHost : public Host {
 public:
  LibraryHost(Caller& caller, int threads) : caller_(caller), threads_(threads) {}

  // Call before a user's library is loaded here. Throws if setting it up kills a worker.
  void try_libraries_in_a_worker();

  Outcome run_one(const Job& job, std::uint64_t trial) override;
  void run_due(const Experiment& experiment, const Shard& shard, StoreWriter& store) override;
  void wait_for_store(const StoreInUse& refusal, const fs::path& folder) override;

 private:
  Outcome run_without_python(const Job& job, std::uint64_t trial, const srmab_workers& threads);
  void in_background(const std::function<void()>& work);

  Caller& caller_;
  int threads_;
  std::optional<ProcessPool> workers_;  // for users' libraries, if a worker can load the scenario
  bool has_tried_libraries_ = false, has_waited_ = false;
  std::atomic<bool> is_interrupted_ = false;
};

}  // namespace srmab
