#include "experiment/runner.hpp"

#include <chrono>

#include "experiment/recorder.hpp"
#include "results/exports.hpp"
#include "results/merge.hpp"
#include "support/errors.hpp"
#include "support/messages.hpp"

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
        if (job->is_due(shard_, trial_)) return Due{job, trial_};
      } else {
        position_ = 0;
        ++trial_;
        std::erase_if(open_, [&](const Job* job) { return job->trials <= trial_; });
      }
    }
    return std::nullopt;
  }

 private:
  Shard shard_;
  std::vector<const Job*> open_;
  std::size_t position_ = 0;
  std::uint64_t trial_ = 0;
};

void take_from(const Store& other, Store& own, Experiment& experiment, const Shard& shard) {
  for (Job& job : experiment.jobs)
    copy_trials(other, own, job.key, job.trials,
                [&](std::uint64_t trial) { return job.is_due(shard, trial); });
}

// Other stores hold trials of ours if the number of shards or of trials has changed.
void take_from_other_stores(Store& own, Experiment& experiment, const std::optional<Shard>& shard) {
  bool any = false;
  for (const fs::path& file : stores_in(own.path().parent_path())) {
    if (file == own.path()) continue;
    any = true;
    try {
      take_from(Store(file, Store::Access::read), own, experiment, shard.value_or(Shard{}));
    } catch (const Failure& failure) {
      if (!shard) throw;
      warn(failure.what());  // one shard's trouble should not stop the others
    }
  }
  if (any) experiment.mark_finished(own);
}

void run_due_trials(const Experiment& experiment, Store& store, const Shard& shard,
                    std::uint64_t due, ThreadPool& pool) {
  Recorder recorder(store, Progress(experiment.scenario.name, due));
  Schedule schedule(experiment.jobs, shard);
  const srmab_workers workers = pool.workers();
  const auto run = [&](const Due& next) {
    const Job& job = *next.job;
    const auto start = std::chrono::steady_clock::now();
    Outcome outcome = job.run(
        {&experiment.scenario.points[job.point].world, next.trial, workers, job.replay.c_str()});
    outcome.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    recorder.add({&job.key, next.trial, std::move(outcome)});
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
                         const std::optional<Shard>& shard, ThreadPool& pool) {
  make_folder(folder);
  Store store(folder / (shard ? shard->store_name() : main_store_name), Store::Access::write);
  const Shard share = shard.value_or(Shard{});
  const std::string manifest_json = experiment.manifest.json();

  experiment.mark_finished(store);  // this finds damage before anything is written
  store.transaction([&] {
    store.set_manifest(manifest_json);
    for (const Job& job : experiment.jobs) store.declare(job.key, experiment.description(job));
    if (experiment.tally(share).due > 0) take_from_other_stores(store, experiment, shard);
  });

  RunResult result{experiment.tally(share), {}};
  if (result.tally.due > 0) run_due_trials(experiment, store, share, result.tally.due, pool);
  if (!shard) result.summaries = write_results(store, experiment.manifest, manifest_json);
  return result;
}

}  // namespace srmab
