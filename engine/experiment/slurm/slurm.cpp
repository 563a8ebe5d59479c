#include "experiment/slurm/slurm.hpp"

#include <algorithm>
#include <random>

#include "experiment/slurm/slurm_arrays.hpp"
#include "experiment/slurm/slurm_queue.hpp"
#include "support/errors.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Words = std::vector<std::string>;

// One call of sbatch.
struct SbatchCall {
  std::string log;  // a file name, with Slurm's %a, %A or %j
  std::string script;
  Words overrides;  // options that win over the user's
  bool may_wait = false;
};

SbatchCall array_batch(const Submission& submission, const JobArray& array) {
  const std::string offset = array.offset > 0 ? fmt::format("{}+", array.offset) : "";
  const std::string throttle =
      submission.most_running > 0 ? fmt::format("%{}", submission.most_running) : "";
  return {"shard-" + offset + "%a.%A.log",
          fmt::format("{} --shard \"$(({}SLURM_ARRAY_TASK_ID))/{}\"", submission.run_script, offset,
                      submission.shard_count),
          {"--array=" + array.ranges() + throttle}};
}

// Shell lines that move a job's output from the shared log, if it goes there, to its own.
std::string own_log_script(const std::string& logs, std::string name) {
  name = replaced(name, "%a", "${SLURM_ARRAY_TASK_ID}");
  name = replaced(name, "%A", "${SLURM_ARRAY_JOB_ID}");
  name = replaced(name, "%j", "${SLURM_JOB_ID}");
  std::string script;
  for (const int stream : {1, 2})
    script += fmt::format("[ /dev/fd/{0} -ef {1}/slurm.log ] && exec {0}>>{1}/\"{2}\"\n", stream,
                          shell_word(logs), name);
  return script;
}

Finished sbatch(const Submission& submission, SbatchCall batch, const SlurmJob& job) {
  Words command{"sbatch", "--parsable",
                "--job-name=srmab-" + submission.folder.filename().string()};
  const std::string logs = fs::absolute(submission.folder / "slurm").string();
  if (logs.find('\\') == std::string::npos) {
    command.push_back("--output=" + replaced(logs, "%", "%%") + "/" + batch.log);
  } else {  // Slurm fills in no % in a path that has a backslash
    command.push_back("--output=" + replaced(logs, "\\", "\\\\") + "/slurm.log");
    command.emplace_back("--open-mode=append");
    batch.script = own_log_script(logs, batch.log) + batch.script;
  }
  command.insert(command.end(), submission.sbatch.words.begin(), submission.sbatch.words.end());
  command.emplace_back("--parsable");  // a last option with no value consumes this, not an override
  command.insert(command.end(), batch.overrides.begin(), batch.overrides.end());
  if (!job.clusters.empty()) command.push_back("--clusters=" + job.clusters);

  // sbatch refuses CRLF, and reads a leading # as a directive. Both occur only in quoted words.
  const std::string script = replaced(replaced(batch.script, "\r\n", "\r''\n"), "\n#", "\n''#");
  const TemporaryFolder scratch;
  command.push_back(scratch.path() / job.id);
  write_file(command.back(), "#!/bin/sh\n" + script + "\n");

  Words withheld{"SBATCH_ARRAY_INX=", "SBATCH_CLUSTERS=", "SLURM_CLUSTERS="};
  if (!batch.may_wait) withheld.emplace_back("SBATCH_WAIT=");
  return run_slurm(command, withheld);
}

std::string sbatch_error(const Finished& sbatch) {
  std::string text =
      sbatch.succeeded ? "sbatch named no job, and none is seen in the queue: " : "sbatch failed: ";
  text += trimmed(sbatch.errors.empty() ? sbatch.output : sbatch.errors);
  if (text.find("Invalid job array") != std::string::npos)
    text += "\nThe cluster's MaxArraySize may be too small; try fewer --shards";
  return text;
}

// The lines that look like a job's id, among whatever else a site has sbatch print.
std::vector<SlurmJob> jobs_named(const std::string& output) {
  std::vector<SlurmJob> jobs;
  for (const std::string& line : split(output, '\n')) {
    const SlurmJob job = SlurmJob::parse(line);
    if (!job.id.empty() && std::all_of(job.id.begin(), job.id.end(), is_digit)) jobs.push_back(job);
  }
  return jobs;
}

// Queues a job and appends it to `jobs` and their record. Returns how sbatch ended.
Finished enqueue(const Submission& submission, const SbatchCall& batch,
                 std::vector<SlurmJob>& jobs) {
  std::random_device random;
  // A dependency holds only within a cluster, so all follow the first.
  const SlurmJob unnumbered{fmt::format("srmab-{:08x}{:08x}", random(), random()),
                            jobs.empty() ? submission.sbatch.clusters : jobs.front().clusters};
  // A misspelt cluster must fail here: once recorded, it would fail every later look at the queue.
  if (jobs.empty() && !unnumbered.clusters.empty()) find_job(unnumbered);
  jobs.push_back(unnumbered);
  record_jobs(submission.folder, jobs);

  Finished finished = sbatch(submission, batch, unnumbered);
  const std::vector<SlurmJob> named = jobs_named(finished.output);
  std::optional<SlurmJob> job;
  if (finished.succeeded && named.size() == 1) {
    job = named.front();
    if (job->clusters.empty()) job->clusters = unnumbered.clusters;
  } else {  // even an sbatch that failed may have queued it, and only lost the reply
    try {
      job = find_job(unnumbered);
    } catch (const Failure& failure) {
      warn(failure.what());
    }
  }
  if (!job) throw Failure("{}", sbatch_error(finished));
  jobs.back() = *job;
  record_jobs(submission.folder, jobs);
  if (!trimmed(finished.errors).empty()) note(trimmed(finished.errors));
  return finished;
}

}  // namespace

SlurmJobs submit(const Submission& submission) {
  std::vector<SlurmJob> recorded;
  SlurmJobs jobs;
  Finished merge{};
  try {
    for (const JobArray& array : plan_arrays(submission.shards, submission.sbatch.clusters)) {
      SbatchCall batch = array_batch(submission, array);
      // Slurm throttles each array alone, so they take turns.
      if (submission.most_running > 0 && !jobs.arrays.empty())
        batch.overrides.push_back("--dependency=afterany:" + jobs.arrays.back());
      enqueue(submission, batch, recorded);
      jobs.arrays.push_back(recorded.back().id);
      note(fmt::format("Queued {} as job {}", counted(array.tasks.size(), "shard"),
                       jobs.arrays.back()));
    }
    SbatchCall batch{"merge.%j.log",
                     submission.merge_script,
                     {"--dependency=afterany:" + joined(jobs.arrays, ":")},
                     true};
    if (submission.sbatch.wait) batch.overrides.emplace_back("--wait");
    merge = enqueue(submission, batch, recorded);
  } catch (const Failure& failure) {
    if (jobs.arrays.empty()) throw;
    throw Failure(
        "{}\nWhat was queued ({}) will run, but no merge follows. When it has ended, give the "
        "same command again",
        failure.what(), joined(jobs.arrays, ", "));
  }
  jobs.merge = recorded.back().id;
  if (!merge.succeeded)
    throw Failure("sbatch queued the merge as job {}, but then reported a failure; logs are in {}",
                  jobs.merge, printable((submission.folder / "slurm").string()));
  return jobs;
}

std::string test_submission(const Submission& submission) {
  std::string answers;
  for (const JobArray& array : plan_arrays(submission.shards, submission.sbatch.clusters)) {
    SbatchCall batch = array_batch(submission, array);
    batch.overrides.emplace_back("--test-only");
    const Finished finished = sbatch(submission, batch, {"srmab-test", submission.sbatch.clusters});
    if (!finished.succeeded) throw Failure("{}", sbatch_error(finished));
    answers += finished.output + finished.errors;
  }
  return answers;
}

}  // namespace srmab
