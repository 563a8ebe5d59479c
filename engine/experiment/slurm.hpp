#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace srmab {

struct Submission {
  fs::path folder;                       // of the results; logs go to its slurm/
  std::string run_script, merge_script;  // for a shell; the first lacks only --shard
  std::uint64_t shard_count;
  std::vector<std::uint64_t> shards;  // ascending
  std::vector<std::string> sbatch_options;
};

struct SlurmJobs {
  std::string array, merge;
};

// The job of this folder's last submission that is still queued or running, if any.
std::optional<std::string> unfinished_job(const fs::path& folder);

// Submits a job array, and a merge that follows it however it ends.
SlurmJobs submit(const Submission& submission);

}  // namespace srmab
