#include "experiment/recorder.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_waiting = 4096;
constexpr std::chrono::milliseconds tick(50);
constexpr int ticks_per_save = 10, ticks_per_showing = 4;

}  // namespace

Recorder::Recorder(StoreWriter& store, Progress progress)
    : progress_(std::move(progress)), store_(store), keeper_([this] { keep(); }) {}

Recorder::~Recorder() { stop(); }

void Recorder::add(StoredTrial trial) {
  std::unique_lock lock(mutex_);
  waiting_.push_back(std::move(trial));
  ++added_;
  // Where trials outrun the disk, their threads wait for it, and memory stays flat.
  if (waiting_.size() % most_waiting != 0) return;
  lock.unlock();
  save();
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

void Recorder::keep() {
  for (int ticks = 1;; ++ticks) {
    std::unique_lock lock(mutex_);
    if (wake_.wait_for(lock, tick, [&] { return stopping_; })) return;
    const std::uint64_t done = added_;
    lock.unlock();
    if (DeferredInterrupt::noted()) save_and_exit();
    if (ticks % ticks_per_showing == 0) progress_.show(done);
    if (ticks % ticks_per_save == 0) save();
  }
}

// Trials under way are dropped, not awaited: one may take hours.
void Recorder::save_and_exit() {
  save();
  const std::lock_guard writing(store_mutex_);
  progress_.clear();
  std::fputs(fmt::format("interrupted: {} saved; the same command goes on from there\n",
                         counted(saved_, "new trial"))
                 .c_str(),
             stderr);
  std::_Exit(exit_interrupted);
}

void Recorder::stop() {
  if (!keeper_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_one();
  keeper_.join();
  save();
  progress_.clear();
}

void Recorder::finish() {
  stop();
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace srmab
