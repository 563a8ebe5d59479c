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
constexpr std::chrono::duration<double> worth_workers(0.6);

// A trial that the caller runs, for a worker to reproduce.
struct Proof {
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
    change([&] { is_over_ = true; });
    if (workers_) workers_->kill_all();
    for (std::thread& thread : threads_) thread.join();
  }

  void run(std::uint64_t trials, int threads) {
    const auto start = std::chrono::steady_clock::now();
    bool may_hire = threads > 1;
    for (std::uint64_t done = 1; const auto due = next_for_caller(); ++done) {
      Outcome outcome = run_in_caller(caller_, *due);
      change([&] {
        Proof& proof = proofs_.at(due->job->users_plugins);
        if (!proof.outcome) proof = {*due, outcome};
      });
      recorder_.add(*due, std::move(outcome));
      const auto time_left = (std::chrono::steady_clock::now() - start) *
                             (static_cast<double>(trials - done) / static_cast<double>(done));
      if (may_hire && trials - done > 1 && time_left > worth_workers) {
        may_hire = false;
        hire(std::min(static_cast<std::uint64_t>(threads), trials - done) - 1);
      }
    }
  }

 private:
  void change(const std::function<void()>& body) {
    const std::lock_guard lock(mutex_);
    body();
    changed_.notify_all();
  }

  std::optional<Due> next_for_caller() {
    for (;;) {
      caller_.check_interrupt();
      std::unique_lock lock(mutex_);
      if (death_) std::rethrow_exception(death_);
      if (recorder_.failed()) return std::nullopt;
      if (!for_caller_.empty()) {
        const Due due = for_caller_.front();
        for_caller_.pop_front();
        return due;
      }
      // Only now, since the caller might have met the worker's fault itself.
      if (!trouble_.empty() && held_by_workers_ == 0 && !std::exchange(has_told_, true)) {
        const std::string text = "The run goes on in this process alone: " + trouble_;
        lock.unlock();
        note(text);
        continue;
      }
      if (const auto due = schedule_.next()) {
        proofs_.try_emplace(due->job->users_plugins, Proof{*due});
        return due;
      }
      if (held_by_workers_ == 0) return std::nullopt;
      changed_.wait_for(lock, std::chrono::milliseconds(50));
    }
  }

  void hire(std::uint64_t count) try {
    workers_.emplace(caller_.worker_launch());
    for (std::uint64_t i = 0; i < count; ++i) threads_.emplace_back([this] { drive(); });
  } catch (const std::runtime_error& error) {
    change([&] { trouble_ = error.what(); });
  }

  // The first trial of a configuration is left to the caller. Others wait for its outcome.
  std::optional<std::pair<Due, Proof*>> next_for_worker() {
    std::unique_lock lock(mutex_);
    while (!is_over_ && trouble_.empty()) {
      const auto due = schedule_.next();
      if (!due) break;
      const auto [place, is_new] = proofs_.try_emplace(due->job->users_plugins, Proof{*due});
      if (is_new) {
        for_caller_.push_back(*due);
        continue;
      }
      Proof* proof = &place->second;
      ++held_by_workers_;
      changed_.wait(lock, [&] { return is_over_ || proof->outcome; });
      if (!is_over_) return std::pair(*due, proof);
    }
    return std::nullopt;
  }

  void prove(Proof& proof) {
    bool is_proved = false;
    change([&] { is_proved = proof.is_reproduced; });
    if (is_proved) return;
    if (!are_same(workers_->run(*proof.due.job, proof.due.trial), *proof.outcome))
      throw Failure(
          "a worker did not reproduce trial {} of {}. A class depends on something that workers "
          "lack, such as a value set on a module, or is not repeatable",
          proof.due.trial, in_quotes(proof.due.job->label));
    change([&] { proof.is_reproduced = true; });
  }

  void drive() {
    std::optional<Due> held;
    bool is_proved = false;
    try {
      workers_->start_one();
      while (const auto next = next_for_worker()) {
        held = next->first;
        is_proved = false;
        prove(*next->second);
        is_proved = true;
        recorder_.add(*held, workers_->run(*held->job, held->trial));
        held.reset();
        change([&] { --held_by_workers_; });
      }
    } catch (const std::exception& error) {
      change([&] {
        // What killed a sound worker could kill the caller too.
        if (is_proved && dynamic_cast<const WorkerDied*>(&error) != nullptr)
          death_ = std::current_exception();
        if (trouble_.empty()) trouble_ = split(error.what(), '\n').front();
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
  bool has_told_ = false;

  std::mutex mutex_;  // guards the rest
  std::condition_variable changed_;
  Schedule schedule_;
  std::map<std::vector<const Configuration*>, Proof> proofs_;
  std::deque<Due> for_caller_;
  std::size_t held_by_workers_ = 0;
  std::string trouble_;  // why workers are no longer used
  std::exception_ptr death_;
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
