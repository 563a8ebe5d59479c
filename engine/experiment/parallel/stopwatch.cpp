#include "experiment/parallel/stopwatch.hpp"

#include <ctime>

namespace srmab {
namespace {

thread_local bool is_being_timed = false;

std::int64_t thread_cpu_ns() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1'000'000'000 + now.tv_nsec;
}

struct TimedTasks {
  void (*task)(void*, std::size_t);
  void* data;
  std::atomic<std::int64_t>* total_ns;

  static void run_one(void* self, std::size_t i) {
    const auto& tasks = *static_cast<const TimedTasks*>(self);
    if (is_being_timed) return tasks.task(tasks.data, i);
    is_being_timed = true;
    const std::int64_t start = thread_cpu_ns();
    tasks.task(tasks.data, i);
    *tasks.total_ns += thread_cpu_ns() - start;
    is_being_timed = false;
  }
};

}  // namespace

Stopwatch::Stopwatch(const srmab_workers& workers)
    : workers_(workers), cpu_start_ns_(thread_cpu_ns()) {
  is_being_timed = true;
}

Stopwatch::~Stopwatch() { is_being_timed = false; }

srmab_workers Stopwatch::workers() {
  if (workers_.run == nullptr) return {};
  const auto run = [](void* context, std::size_t count, void (*task)(void*, std::size_t),
                      void* data) {
    auto& self = *static_cast<Stopwatch*>(context);
    TimedTasks tasks{task, data, &self.helpers_ns_};
    self.workers_.run(self.workers_.context, count, TimedTasks::run_one, &tasks);
  };
  return {run, this};
}

double Stopwatch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Stopwatch::cpu_seconds() const {
  return static_cast<double>(thread_cpu_ns() - cpu_start_ns_ + helpers_ns_) / 1e9;
}

}  // namespace srmab
