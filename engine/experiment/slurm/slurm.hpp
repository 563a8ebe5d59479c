#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "experiment/slurm/sbatch_options.hpp"
#include "support/files.hpp"

namespace srmab {

struct Submission {
  fs::path folder;                       // of the results; logs go to its slurm/
  std::string run_script, merge_script;  // for a shell; the first lacks only --shard
  std::uint64_t shard_count = 1;
  std::vector<std::uint64_t> shards;  // ascending
  std::uint64_t most_running = 0;     // 0 for no limit
  SbatchOptions sbatch;
};

struct SlurmJobs {
  std::vector<std::string> arrays;
  std::string merge;
};

// Submits job arrays, and a merge that follows them however they end. Each job is recorded before
// sbatch is called, so no failure or signal can lose one. Hold the folder's SubmitLock.
SlurmJobs submit(const Submission& submission);

// What sbatch --test-only says of the arrays.
std::string test_submission(const Submission& submission);

}  // namespace srmab
