#pragma once

#include "experiment/due/experiment.hpp"
#include "results/store/store_writer.hpp"

namespace srmab {

// The program that runs an experiment. It decides which thread or process runs a trial, shows
// progress and answers interrupts.
class Host {
 public:
  virtual ~Host() = default;

  // Runs a trial where its job belongs, and stores nothing.
  virtual Outcome run_one(const Job& job, std::uint64_t trial) = 0;
  // Runs and stores the shard's trials that are not finished.
  virtual void run_due(const Experiment& experiment, const Shard& shard, StoreWriter& store) = 0;
  // Another run has the folder's store. Returns if it is to be tried again.
  virtual void wait_for_store(const StoreInUse& refusal, const fs::path& folder) = 0;
};

}  // namespace srmab
