#pragma once

#include <optional>

#include "experiment/due/stale.hpp"
#include "experiment/running/host.hpp"
#include "results/summaries/summary.hpp"

namespace srmab {

struct RunOptions {
  fs::path folder;  // if it is empty, nothing is read or written
  std::optional<Shard> shard = {};
  Reuse reuse = Reuse::checked;
  bool returns_tables = false;
};

struct RunResult {
  Tally tally;                               // as it stood before the run
  std::vector<PointSummary> summaries = {};  // none for a shard
  Files tables = {};                         // the result files, if they were asked for
  std::string store_image = {};              // if there is no folder
};

// Runs the trials that no store in the folder has. Without a shard, also writes the result files.
RunResult run_experiment(Experiment& experiment, const RunOptions& options, Host& host);

}  // namespace srmab
