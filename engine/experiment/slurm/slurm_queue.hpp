#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "support/process.hpp"

// Which jobs a results folder has in Slurm's queue. `clusters` is always a list as -M takes it,
// and empty for this machine's own.
namespace srmab {

// Throws if the command is not installed. `withheld` is as for run_program.
Finished run_slurm(const std::vector<std::string>& command,
                   const std::vector<std::string>& withheld);

struct SlurmJob {
  // Slurm's number. Until that is known, the unique name of the job's script, which squeue shows.
  std::string id;
  std::string clusters;

  // From "ID" or "ID;CLUSTERS", as sbatch prints it.
  static SlurmJob parse(const std::string& line);
};

// Replaces the folder's slurm/jobs.
void record_jobs(const fs::path& folder, const std::vector<SlurmJob>& jobs);

// The job's number and its one cluster, if Slurm knows it, ended or not. Throws if squeue fails.
std::optional<SlurmJob> find_job(const SlurmJob& job);

// The recorded job that is still queued or running, if any. One recorded with no cluster is also
// sought on `clusters`, because the first release did not note where -M had sent it.
std::optional<std::string> unfinished_job(const fs::path& folder, const std::string& clusters = "");

// The sole right to submit for a folder. sbatch inherits it, in case it outlives this process.
class SubmitLock {
 public:
  explicit SubmitLock(fs::path folder);
  SubmitLock(const SubmitLock&) = delete;
  SubmitLock& operator=(const SubmitLock&) = delete;
  ~SubmitLock();

  // Returns an unfinished job, or nothing once it has the lock and there is none.
  std::optional<std::string> take_unless_queued(const std::string& clusters);

 private:
  fs::path folder_;
  std::unique_ptr<std::FILE, CloseFile> file_;
};

}  // namespace srmab
