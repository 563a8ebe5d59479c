#pragma once

#include <srmab/abi.h>

#include <functional>
#include <memory>

namespace srmab {

// The CPUs that this process may use, within its container's quota and what Slurm gave its job.
int default_thread_count();

class ThreadPool {
 public:
  // Starts every thread now, or throws std::system_error as std::thread does.
  explicit ThreadPool(int threads);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  // Spreads one trial's loops over whichever threads are idle.
  srmab_workers workers();

  using Task = std::function<void()>;
  // Runs tasks in parallel until `next`, which is never called twice at once, gives an empty one.
  // An exception stops new tasks from starting, and is rethrown when the others have ended.
  void drain(const std::function<Task()>& next);

 private:
  struct Arena;
  int threads_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace srmab
