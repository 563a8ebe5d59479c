#include "experiment/slurm/slurm_queue.hpp"

#include <sys/file.h>

#include <cerrno>
#include <cstring>
#include <map>
#include <thread>

#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

fs::path jobs_file(const fs::path& folder) { return folder / "slurm" / "jobs"; }

// Each job's number, under that number and under the name of its script.
using Queue = std::map<std::string, std::string>;

// Lists them all, since asking for a job by its id is an error once Slurm has forgotten it.
Queue read_queue(const std::string& cluster, bool ended_too) {
  std::vector<std::string> command{"squeue", "--noheader", "--all", "--format=%F %o"};
  if (!cluster.empty()) command.push_back("--clusters=" + cluster);
  if (ended_too) command.emplace_back("--states=all");
  const Finished squeue = run_slurm(command, {"SQUEUE_", "SLURM_CLUSTERS="});
  if (!squeue.succeeded) throw Failure("squeue failed: {}", trimmed(squeue.errors));
  Queue queue;
  for (const std::string& padded : split(squeue.output, '\n')) {
    const std::string line(trimmed(padded));
    if (line.empty() || !is_digit(line.front())) continue;
    const std::string id = line.substr(0, line.find(' '));
    queue[id] = id;
    if (const std::size_t script = line.rfind("/srmab-"); script != std::string::npos)
      queue[line.substr(script + 1)] = id;
  }
  return queue;
}

}  // namespace

Finished run_slurm(const std::vector<std::string>& command,
                   const std::vector<std::string>& withheld) {
  if (auto finished = run_program(command, "", ".", withheld)) return std::move(*finished);
  throw Failure("{} is not on the PATH; submit from a machine that has Slurm's commands",
                command[0]);
}

SlurmJob SlurmJob::parse(const std::string& line) {
  const std::vector<std::string> parts = split(trimmed(line), ';');
  return {parts.front(), parts.size() > 1 ? parts[1] : ""};
}

void record_jobs(const fs::path& folder, const std::vector<SlurmJob>& jobs) {
  std::string lines;
  for (const SlurmJob& job : jobs)
    lines += job.id + (job.clusters.empty() ? "" : ";" + job.clusters) + "\n";
  write_file(jobs_file(folder), lines);
}

std::optional<SlurmJob> find_job(const SlurmJob& job) {
  for (const std::string& cluster : split(job.clusters, ','))
    if (const Queue queue = read_queue(cluster, true); queue.contains(job.id))
      return SlurmJob{queue.at(job.id), cluster};
  return std::nullopt;
}

std::optional<std::string> unfinished_job(const fs::path& folder, const std::string& clusters) {
  if (!fs::exists(jobs_file(folder))) return std::nullopt;
  std::map<std::string, Queue> queues;
  for (const std::string& line : split(read_file(jobs_file(folder), limits::table_bytes), '\n')) {
    const SlurmJob job = SlurmJob::parse(line);
    if (job.id.empty()) continue;
    for (const std::string& cluster :
         split(job.clusters.empty() ? "," + clusters : job.clusters, ',')) {
      const auto [queue, is_new] = queues.try_emplace(cluster);
      try {
        if (is_new) queue->second = read_queue(cluster, false);
      } catch (const Failure& failure) {
        throw Failure("cannot tell if the jobs in {} have ended: {}", jobs_file(folder).string(),
                      failure.what());
      }
      if (const auto found = queue->second.find(job.id); found != queue->second.end())
        return found->second + (cluster.empty() ? "" : " on " + printable(cluster));
    }
  }
  return std::nullopt;
}

SubmitLock::SubmitLock(fs::path folder) : folder_(std::move(folder)) {
  make_folder(folder_ / "slurm");
  const fs::path path = folder_ / "slurm" / ".jobs.lock";
  file_.reset(std::fopen(path.c_str(), "a"));
  if (!file_) throw Failure("{}: cannot be written: {}", path.string(), std::strerror(errno));
}

// Closing would not be enough if a site's sbatch had left a process behind.
SubmitLock::~SubmitLock() { ::flock(fileno(file_.get()), LOCK_UN); }

std::optional<std::string> SubmitLock::take_unless_queued(const std::string& clusters) {
  for (int tries = 0; ::flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0; ++tries) {
    if (errno != EWOULDBLOCK) {
      warn(fmt::format("{}: cannot lock the folder, so give one submit at a time: {}",
                       folder_.string(), std::strerror(errno)));
      break;
    }
    // Under --wait the other holds the lock for as long as its jobs run.
    if (auto job = unfinished_job(folder_, clusters)) return job;
    if (tries == 0) note("Waiting for another srmab submit in " + printable(folder_.string()));
    std::this_thread::sleep_for(std::chrono::seconds(1));
  }
  return unfinished_job(folder_, clusters);
}

}  // namespace srmab
