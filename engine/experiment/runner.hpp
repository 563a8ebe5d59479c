#pragma once

#include <optional>

#include "experiment/experiment.hpp"
#include "experiment/thread_pool.hpp"
#include "experiment/workers.hpp"
#include "results/summary.hpp"

namespace srmab {

struct RunResult {
  Tally tally;                          // as it stood before the run
  std::vector<PointSummary> summaries;  // none for a shard
};

// Runs the trials that no store in the folder has. Without a shard, also writes the result files.
// Without workers, plugins in Python run in this process.
RunResult run_experiment(Experiment& experiment, const fs::path& folder,
                         const std::optional<Shard>& shard, ThreadPool& pool,
                         Workers* workers = nullptr);

}  // namespace srmab
