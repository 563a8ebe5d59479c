#include "experiment/runner.hpp"

#include "experiment/deals.hpp"
#include "experiment/recorder.hpp"
#include "experiment/reuse.hpp"
#include "results/exports.hpp"
#include "results/folder.hpp"

namespace srmab {
namespace {

struct Due {
  const Job* job;
  std::uint64_t trial;
};

// Goes round all the jobs for each trial in turn. So a fault shows early, and the share that is
// done predicts the time left even where points differ greatly in cost.
class Schedule {
 public:
  Schedule(const std::vector<Job>& jobs, Shard shard) : shard_(shard) {
    for (const Job& job : jobs)
      if (job.finished.size() < job.trials) open_.push_back(&job);
  }

  std::optional<Due> next() {
    while (!open_.empty()) {
      if (position_ < open_.size()) {
        const Job* job = open_[position_++];
        const std::uint64_t trial = trial_of(*job);
        if (trial < job->trials && !job->finished.has(trial)) return Due{job, trial};
      } else {
        position_ = 0;
        ++round_;
        std::erase_if(open_, [&](const Job* job) { return job->trials <= trial_of(*job); });
      }
    }
    return std::nullopt;
  }

 private:
  std::uint64_t trial_of(const Job& job) const {
    return job.share_of(shard_).first + round_ * shard_.count;
  }

  Shard shard_;
  std::vector<const Job*> open_;
  std::size_t position_ = 0;
  std::uint64_t round_ = 0;
};

void run_due_trials(const Experiment& experiment, StoreWriter& store, const Shard& shard,
                    std::uint64_t due, ThreadPool& pool, Workers* workers) {
  Recorder recorder(store, Progress(experiment.scenario.name, due));
  Schedule schedule(experiment.jobs, shard);
  const srmab_workers threads = pool.workers();
  const auto run = [&](const Due& next) {
    const Job& job = *next.job;
    recorder.add({&job.key, next.trial,
                  job.has_python && workers != nullptr
                      ? workers->run(job, next.trial)
                      : job.run_timed(next.trial, threads, job.replay)});
  };
  pool.drain([&]() -> ThreadPool::Task {
    const std::optional<Due> next = recorder.failed() ? std::nullopt : schedule.next();
    if (!next) return {};
    return [&run, due = *next] { run(due); };
  });
  recorder.finish();
}

}  // namespace

RunResult run_experiment(Experiment& experiment, const fs::path& folder,
                         const std::optional<Shard>& shard, ThreadPool& pool, Workers* workers) {
  make_folder(folder);
  const Shard share = shard.value_or(Shard{});
  const std::string manifest_json = experiment.manifest.json();
  StoreWriter writer(folder / (shard ? shard->store_name() : main_store_name), [&](Store& store) {
    store.set_manifest(manifest_json);
    for (const Job& job : experiment.jobs)
      if (job.share_of(share).first < job.trials)
        store.declare(job.key, experiment.description(job));
  });

  experiment.mark_finished(writer.home(), share);  // this finds damage before anything is written
  if (shard) note_deal(experiment, folder, shard->count);
  if (experiment.tally(share).due > 0) reuse_other_stores(experiment, writer, shard);
  writer.write([](Store&) {});  // from here on, this is the folder's latest run

  RunResult result{experiment.tally(share), {}};
  if (result.tally.due > 0)
    run_due_trials(experiment, writer, share, result.tally.due, pool, workers);
  if (shard)
    writer.try_return_home();
  else
    result.summaries = write_results(writer.gathered(), experiment.manifest, manifest_json);
  return result;
}

}  // namespace srmab
