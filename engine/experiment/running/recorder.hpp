#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "experiment/due/schedule.hpp"
#include "experiment/parallel/thread_pool.hpp"
#include "results/store/store_writer.hpp"

namespace srmab {

// Takes finished trials from any thread and stores them in batches. A thread of its own saves them
// twice a second, and keeps the host informed, however long the trials being run may take.
class Recorder {
 public:
  // Is called twenty times a second with the count of trials so far. An exception fails the run.
  using Watch = std::function<void(Recorder&, std::uint64_t done)>;

  Recorder(StoreWriter& store, Watch watch);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder();

  void add(const Due& due, Outcome outcome);
  // Adds what `run` gives for each trial of the schedule, on all the pool's threads.
  void run_all(Schedule& schedule, ThreadPool& pool, const std::function<Outcome(const Due&)>& run);
  // Whether saving or watching has failed, so that no more work is wanted.
  bool failed() const { return failed_; }
  // Saves what is left, and throws if any saving failed.
  void finish();
  // For a process that is about to exit: saves, blocks further writes, and counts the saved.
  std::uint64_t final_save();

 private:
  void save();
  void save_periodically();
  void stop();

  Watch watch_;
  std::exception_ptr watch_failure_;

  std::mutex store_mutex_;  // guards these three
  StoreWriter& store_;
  std::uint64_t saved_ = 0;
  std::exception_ptr failure_;

  std::mutex mutex_;  // guards these three
  std::vector<StoredTrial> waiting_;
  std::uint64_t added_ = 0;
  bool stopping_ = false;

  std::atomic<bool> failed_ = false;
  std::condition_variable wake_;
  std::thread saver_;
};

}  // namespace srmab
