#include "experiment/running/live_trials.hpp"

#include <condition_variable>
#include <deque>
#include <map>
#include <thread>

#include "experiment/due/stale.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// Several times what a worker takes to start.
constexpr std::chrono::duration<double> least_time_for_workers(0.6);

// A trial that the caller runs, for a worker to reproduce.
struct ReferenceTrial {
  Due due;
  std::optional<Outcome> outcome = {};
  bool is_reproduced = false;
};

class LiveTrials {
 public:
  LiveTrials(Schedule schedule, Caller& caller, Recorder& recorder)
      : caller_(caller), recorder_(recorder), schedule_(std::move(schedule)) {}
  LiveTrials(const LiveTrials&) = delete;
  LiveTrials& operator=(const LiveTrials&) = delete;

  ~LiveTrials() {
    update([&] { is_over_ = true; });
    if (workers_) workers_->kill_all();
    for (std::thread& thread : threads_) thread.join();
  }

  void run(std::uint64_t trials, int threads) {
    const auto start = std::chrono::steady_clock::now();
    bool may_start_workers = threads > 1;
    for (std::uint64_t done = 1; const auto due = next_for_caller(); ++done) {
      Outcome outcome = run_in_caller(caller_, *due);
      update([&] {
        ReferenceTrial& reference = references_.at(due->job->users_plugins);
        if (!reference.outcome) reference = {*due, outcome};
      });
      recorder_.add(*due, std::move(outcome));
      const auto time_left = (std::chrono::steady_clock::now() - start) *
                             (static_cast<double>(trials - done) / static_cast<double>(done));
      if (may_start_workers && trials - done > 1 && time_left > least_time_for_workers) {
        may_start_workers = false;
        start_workers(std::min(static_cast<std::uint64_t>(threads), trials - done) - 1);
      }
    }
  }

 private:
  void update(const std::function<void()>& body) {
    const std::lock_guard lock(mutex_);
    body();
    changed_.notify_all();
  }

  std::optional<Due> next_for_caller() {
    for (;;) {
      caller_.check_interrupt();
      std::unique_lock lock(mutex_);
      if (fatal_error_) std::rethrow_exception(fatal_error_);
      if (recorder_.failed()) return std::nullopt;
      if (!for_caller_.empty()) {
        const Due due = for_caller_.front();
        for_caller_.pop_front();
        return due;
      }
      // Only after the caller has rerun the workers' trials, in case it fails in the same way.
      if (!worker_error_.empty() && held_by_workers_ == 0 &&
          !std::exchange(has_reported_error_, true)) {
        const std::string text = "The run goes on in this process alone: " + worker_error_;
        lock.unlock();
        note(text);
        continue;
      }
      if (const auto due = schedule_.next()) {
        references_.try_emplace(due->job->users_plugins, ReferenceTrial{*due});
        return due;
      }
      if (held_by_workers_ == 0) return std::nullopt;
      changed_.wait_for(lock, std::chrono::milliseconds(50));
    }
  }

  void start_workers(std::uint64_t count) try {
    workers_.emplace(caller_.worker_launch());
    for (std::uint64_t i = 0; i < count; ++i) threads_.emplace_back([this] { feed_worker(); });
  } catch (const std::runtime_error& error) {
    update([&] { worker_error_ = error.what(); });
  }

  // The first trial of a configuration is left to the caller. Others wait for its outcome.
  std::optional<std::pair<Due, ReferenceTrial*>> next_for_worker() {
    std::unique_lock lock(mutex_);
    while (!is_over_ && worker_error_.empty()) {
      const auto due = schedule_.next();
      if (!due) break;
      const auto [place, is_new] =
          references_.try_emplace(due->job->users_plugins, ReferenceTrial{*due});
      if (is_new) {
        for_caller_.push_back(*due);
        continue;
      }
      ReferenceTrial* reference = &place->second;
      ++held_by_workers_;
      changed_.wait(lock, [&] { return is_over_ || reference->outcome; });
      if (!is_over_) return std::pair(*due, reference);
    }
    return std::nullopt;
  }

  void verify(ReferenceTrial& reference) {
    bool is_verified = false;
    update([&] { is_verified = reference.is_reproduced; });
    if (is_verified) return;
    if (!are_same(workers_->run(*reference.due.job, reference.due.trial), *reference.outcome))
      throw Failure(
          "a worker did not reproduce trial {} of {}. A class depends on something that workers "
          "lack, such as a value set on a module, or is not repeatable",
          reference.due.trial, in_quotes(reference.due.job->label));
    update([&] { reference.is_reproduced = true; });
  }

  void feed_worker() {
    std::optional<Due> held;
    bool is_verified = false;
    try {
      workers_->start_one();
      while (const auto next = next_for_worker()) {
        held = next->first;
        is_verified = false;
        verify(*next->second);
        is_verified = true;
        recorder_.add(*held, workers_->run(*held->job, held->trial));
        held.reset();
        update([&] { --held_by_workers_; });
      }
    } catch (const std::exception& error) {
      update([&] {
        // A trial that killed a verified worker could kill the caller too, so it is not retried.
        if (is_verified && dynamic_cast<const WorkerDied*>(&error) != nullptr)
          fatal_error_ = std::current_exception();
        if (worker_error_.empty()) worker_error_ = split(error.what(), '\n').front();
        if (!held) return;
        for_caller_.push_back(*held);
        --held_by_workers_;
      });
    }
  }

  Caller& caller_;
  Recorder& recorder_;
  std::optional<ProcessPool> workers_;
  std::vector<std::thread> threads_;
  bool has_reported_error_ = false;

  std::mutex mutex_;  // guards the rest
  std::condition_variable changed_;
  Schedule schedule_;
  std::map<std::vector<const Configuration*>, ReferenceTrial> references_;
  std::deque<Due> for_caller_;
  std::size_t held_by_workers_ = 0;
  std::string worker_error_;  // why workers are no longer used
  std::exception_ptr fatal_error_;
  bool is_over_ = false;
};

}  // namespace

Outcome run_in_caller(Caller& caller, const Due& due) {
  Outcome outcome;
  caller.with_interpreter([&] { outcome = due.job->run_timed(due.trial, {}, due.job->replay); });
  return outcome;
}

void run_live_trials(const Experiment& experiment, const Shard& shard, Caller& caller, int threads,
                     Recorder& recorder) {
  Tally tally;
  for (const Job& job : experiment.jobs)
    if (job.has_python()) tally.add(job, shard);
  LiveTrials(Schedule(experiment.jobs, shard, &Job::has_python), caller, recorder)
      .run(tally.due, threads);
}

}  // namespace srmab
