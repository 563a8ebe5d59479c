#include "experiment/running/recorder.hpp"

#include <algorithm>
#include <tuple>

namespace srmab {
namespace {

constexpr std::size_t most_waiting = 4096;
constexpr std::chrono::milliseconds tick(50);
constexpr int ticks_per_save = 10;

}  // namespace

Recorder::Recorder(StoreWriter& store, Watch watch)
    : watch_(std::move(watch)), store_(store), saver_([this] { save_periodically(); }) {}

Recorder::~Recorder() { stop(); }

void Recorder::add(const Due& due, Outcome outcome) {
  // A replay has no such warning, so the next run finds these trials stale.
  for (const Configuration* plugin : due.job->users_plugins)
    if (const fs::path file = plugin->changed_file(); !file.empty())
      outcome.warnings.push_back(
          file.filename().string() +
          " changed during the run, so its trials may have read different contents; run it again");
  std::unique_lock lock(mutex_);
  waiting_.push_back({&due.job->key, due.trial, std::move(outcome)});
  ++added_;
  // Backpressure: if trials finish faster than they are saved, their threads wait, to bound memory.
  if (waiting_.size() % most_waiting != 0) return;
  lock.unlock();
  save();
}

void Recorder::run_all(Schedule& schedule, ThreadPool& pool,
                       const std::function<Outcome(const Due&)>& run) {
  const auto record = [&](const Due& due) { add(due, run(due)); };
  pool.drain([&]() -> ThreadPool::Task {
    const std::optional<Due> next = failed() ? std::nullopt : schedule.next();
    if (!next) return {};
    return [&record, due = *next] { record(due); };
  });
}

void Recorder::save() {
  const std::lock_guard writing(store_mutex_);
  std::vector<StoredTrial> batch;
  {
    const std::lock_guard lock(mutex_);
    batch.swap(waiting_);
  }
  if (batch.empty() || failure_) return;
  std::sort(batch.begin(), batch.end(), [](const StoredTrial& a, const StoredTrial& b) {
    return std::tie(a.series, a.trial) < std::tie(b.series, b.trial);
  });
  try {
    store_.write([&](Store& store) { store.add(batch); });
    saved_ += batch.size();
  } catch (...) {
    failure_ = std::current_exception();
    failed_ = true;
  }
}

void Recorder::save_periodically() {
  for (int ticks = 1;; ++ticks) {
    std::unique_lock lock(mutex_);
    if (wake_.wait_for(lock, tick, [&] { return stopping_; })) return;
    const std::uint64_t done = added_;
    lock.unlock();
    if (ticks % ticks_per_save == 0) save();
    try {
      if (!watch_failure_) watch_(*this, done);
    } catch (...) {
      watch_failure_ = std::current_exception();
      failed_ = true;
    }
  }
}

std::uint64_t Recorder::final_save() {
  save();
  store_mutex_.lock();
  return saved_;
}

void Recorder::stop() {
  if (!saver_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_one();
  saver_.join();
  save();
}

void Recorder::finish() {
  stop();
  if (failure_) std::rethrow_exception(failure_);
  if (watch_failure_) std::rethrow_exception(watch_failure_);
}

}  // namespace srmab
