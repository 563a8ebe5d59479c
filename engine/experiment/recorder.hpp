#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "experiment/interrupts.hpp"
#include "experiment/progress.hpp"
#include "results/store_writer.hpp"

namespace srmab {

// Takes finished trials from any thread and stores them in batches. A thread of its own saves them
// twice a second, shows progress and answers Ctrl-C, however long the trials being run may take.
class Recorder {
 public:
  Recorder(StoreWriter& store, Progress progress);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder();

  void add(StoredTrial trial);
  // Whether saving has failed, so that more work would be lost.
  bool failed() const { return failed_; }
  // Saves what is left, and throws if any saving failed.
  void finish();

 private:
  void save();
  void keep();
  void stop();
  [[noreturn]] void save_and_exit();

  DeferredInterrupt interrupt_;
  Progress progress_;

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
  std::thread keeper_;
};

}  // namespace srmab
