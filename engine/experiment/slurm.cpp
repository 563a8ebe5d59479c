#include "experiment/slurm.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Words = std::vector<std::string>;

fs::path jobs_file(const fs::path& folder) { return folder / "slurm" / "jobs"; }

std::string call(const Words& command, const std::string& input) {
  const auto finished = run_program(command, input);
  if (!finished)
    throw Failure("{} is not on the PATH; submit from a machine that has Slurm's commands",
                  command[0]);
  if (!finished->succeeded) throw Failure("{} failed: {}", command[0], trimmed(finished->errors));
  return std::string(trimmed(finished->output));
}

// "0-3,7"
std::string ranges(const std::vector<std::uint64_t>& numbers) {
  Words parts;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    parts.push_back(std::to_string(numbers[first]) +
                    (last > first ? "-" + std::to_string(numbers[last]) : ""));
  }
  return joined(parts, ",");
}

// The user's options override the name and the log, but not `decisive`, which comes last.
std::string sbatch(const Submission& submission, const std::string& log,
                   const std::string& decisive, const std::string& script) {
  const std::string logs = replaced(fs::absolute(submission.folder / "slurm").string(), "%", "%%");
  Words command{"sbatch", "--parsable", "--job-name=srmab-" + submission.folder.filename().string(),
                "--output=" + logs + "/" + log};
  command.insert(command.end(), submission.sbatch_options.begin(), submission.sbatch_options.end());
  command.push_back(decisive);
  return split(call(command, "#!/bin/sh\n" + script + "\n"), ';').front();
}

}  // namespace

std::optional<std::string> unfinished_job(const fs::path& folder) {
  if (!fs::exists(jobs_file(folder))) return std::nullopt;
  // Asking for a job by its id is an error once Slurm has forgotten it.
  const Words queued = split(call({"squeue", "--noheader", "--all", "--format=%F"}, ""), '\n');
  for (const std::string& job : split(read_file(jobs_file(folder), 4096), '\n'))
    if (!job.empty() && std::find(queued.begin(), queued.end(), job) != queued.end()) return job;
  return std::nullopt;
}

SlurmJobs submit(const Submission& submission) {
  make_folder(submission.folder / "slurm");
  SlurmJobs jobs;
  jobs.array = sbatch(submission, "shard-%a.%A.log", "--array=" + ranges(submission.shards),
                      fmt::format("{} --shard \"$SLURM_ARRAY_TASK_ID/{}\"", submission.run_script,
                                  submission.shard_count));
  write_file(jobs_file(submission.folder), jobs.array + "\n");
  jobs.merge = sbatch(submission, "merge.%j.log", "--dependency=afterany:" + jobs.array,
                      submission.merge_script);
  write_file(jobs_file(submission.folder), jobs.array + "\n" + jobs.merge + "\n");
  return jobs;
}

}  // namespace srmab
