#include "experiment/running/library_host.hpp"

#include <future>

#include "experiment/running/live_trials.hpp"
#include "experiment/running/progress.hpp"
#include "plugin_host/whereabouts.hpp"
#include "support/messages.hpp"

namespace srmab {

void LibraryHost::try_libraries_in_a_worker() {
  if (std::exchange(has_tried_libraries_, true)) return;
  try {
    workers_.emplace(caller_.worker_launch());
    in_background([&] { workers_->start_one(); });
  } catch (const WorkerDied&) {
    throw;
  } catch (const BadInput&) {
    workers_.reset();  // this process is about to find the same, and say so
  } catch (const Failure& failure) {
    workers_.reset();
    note(fmt::format("Plugins in C++ run in this process, which a crash in one would end: {}",
                     failure.what()));
  }
}

// Python delivers interrupts only to the calling thread, so that polls while another does the work.
void LibraryHost::in_background(const std::function<void()>& work) {
  std::future<void> ended = std::async(std::launch::async, work);
  try {
    while (ended.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready)
      caller_.check_interrupt();
  } catch (...) {
    is_interrupted_ = true;
    if (workers_) workers_->kill_all();
    throw;
  }
  ended.get();
}

Outcome LibraryHost::run_without_python(const Job& job, std::uint64_t trial,
                                        const srmab_workers& threads) {
  if (workers_ && !job.users_plugins.empty()) return workers_->run(job, trial);
  return job.run_timed(trial, threads, job.replay, &is_interrupted_);
}

Outcome LibraryHost::run_one(const Job& job, std::uint64_t trial) {
  if (job.has_python()) return run_in_caller(caller_, {&job, trial});
  Outcome outcome;
  in_background([&] { outcome = run_without_python(job, trial, {}); });
  return outcome;
}

void LibraryHost::run_due(const Experiment& experiment, const Shard& shard, StoreWriter& store) {
  Progress progress(experiment.scenario.name, experiment.tally(shard).due);
  Recorder recorder(store, [&](Recorder&, std::uint64_t done) {
    if (const auto line = progress.next_line(done)) caller_.show_progress(*line);
  });
  run_live_trials(experiment, shard, caller_, threads_, recorder);

  Schedule others(experiment.jobs, shard, [](const Job& job) { return !job.has_python(); });
  if (!others.empty())
    in_background([&] {
      ThreadPool pool(threads_);
      recorder.run_all(others, pool, [&](const Due& due) {
        return run_without_python(*due.job, due.trial, pool.workers());
      });
    });
  recorder.finish();
}

void LibraryHost::wait_for_store(const StoreInUse& refusal, const fs::path& folder) {
  if (Visit::current() != nullptr) throw refusal;  // a plugin would be waiting for its own run
  if (!std::exchange(has_waited_, true))
    note(
        fmt::format("Waiting for another run to leave {}. Runs with names of their own, or "
                    "out=None, do not wait",
                    folder.string()));
  caller_.check_interrupt();
}

}  // namespace srmab
