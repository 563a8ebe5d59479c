#include "experiment/thread_pool.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <cstdlib>

#include "plugin_host/whereabouts.hpp"
#include "support/text.hpp"

namespace srmab {

int default_thread_count() {
  const int available = tbb::info::default_concurrency();
  // Slurm does not always pin a job to its CPUs.
  for (const char* name : {"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"})
    if (const char* value = std::getenv(name))
      if (const auto given = parse_real(value); given && *given >= 1)
        return static_cast<int>(std::min<double>(*given, available));
  return available;
}

struct ThreadPool::Arena {
  explicit Arena(int threads)
      : control(tbb::global_control::max_allowed_parallelism, static_cast<std::size_t>(threads)),
        arena(threads) {}

  tbb::global_control control;  // without it, TBB uses no more threads than cores
  tbb::task_arena arena;
};

ThreadPool::ThreadPool(int threads)
    : threads_(threads), arena_(threads > 1 ? std::make_unique<Arena>(threads) : nullptr) {}

ThreadPool::~ThreadPool() = default;

srmab_workers ThreadPool::workers() {
  if (!arena_) return {};
  const auto run = [](void* context, std::size_t tasks, void (*task)(void*, std::size_t),
                      void* data) {
    const Whereabouts* caller = Visit::current();
    const auto one = [&](std::size_t i) {
      const Visit visit(caller);
      task(data, i);
    };
    // Isolation keeps this thread from starting another trial while it waits. A context of its own
    // keeps another trial's failure from cutting the loop short, which would store a wrong result.
    static_cast<Arena*>(context)->arena.execute([&] {
      tbb::this_task_arena::isolate([&] {
        tbb::task_group_context uncancelled(tbb::task_group_context::isolated);
        tbb::parallel_for(std::size_t{0}, tasks, one, uncancelled);
      });
    });
  };
  return {run, arena_.get()};
}

void ThreadPool::drain(const std::function<Task()>& next) {
  if (!arena_) {
    while (const Task task = next()) task();
    return;
  }
  const auto source = [&](tbb::flow_control& control) {
    Task task = next();
    if (!task) control.stop();
    return task;
  };
  arena_->arena.execute([&] {
    tbb::parallel_pipeline(
        static_cast<std::size_t>(threads_),
        tbb::make_filter<void, Task>(tbb::filter_mode::serial_out_of_order, source) &
            tbb::make_filter<Task, void>(tbb::filter_mode::parallel,
                                         [](const Task& task) { task(); }));
  });
}

}  // namespace srmab
