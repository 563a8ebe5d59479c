#include "experiment/parallel/thread_pool.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <pthread.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <deque>
#include <future>
#include <system_error>

#include "experiment/parallel/cpu_quota.hpp"
#include "plugin_host/whereabouts.hpp"
#include "support/text.hpp"

namespace srmab {

// A thread that does an arena's tasks for as long as it lives. TBB's own threads start each other,
// where a failure cannot be caught and ends the process.
class ArenaWorker {
 public:
  explicit ArenaWorker(tbb::task_arena& arena) : arena_(arena), hold_(group_.defer([] {})) {
    constexpr std::size_t stack_size = 4 << 20;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    const int error = pthread_create(&thread_, &attributes, work, this);
    pthread_attr_destroy(&attributes);
    if (error != 0) throw std::system_error(error, std::generic_category());
  }
  ArenaWorker(const ArenaWorker&) = delete;
  ArenaWorker& operator=(const ArenaWorker&) = delete;
  ~ArenaWorker() {
    hold_ = {};
    pthread_join(thread_, nullptr);
  }

  // Throws if there was no memory to enter the arena with.
  void await_entry() { entry_.get(); }

 private:
  static void* work(void* worker) {
    ArenaWorker& self = *static_cast<ArenaWorker*>(worker);
    try {
      self.arena_.execute([&] {
        self.entered_.set_value();
        self.group_.wait();
      });
    } catch (...) {
      self.entered_.set_exception(std::current_exception());
    }
    return nullptr;
  }

  tbb::task_arena& arena_;
  tbb::task_group group_;
  tbb::task_handle hold_;  // never runs, so the thread steals tasks while it waits for it
  std::promise<void> entered_;
  std::future<void> entry_ = entered_.get_future();
  pthread_t thread_{};
};

int default_thread_count() {
  double available = tbb::info::default_concurrency();
  if (const auto quota = cpu_quota()) available = std::min(available, std::ceil(*quota));
  // Slurm does not always pin a job to its CPUs.
  for (const char* name : {"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"})
    if (const char* value = std::getenv(name))
      if (const auto given = parse_real(value); given && *given >= 1)
        return static_cast<int>(std::min(*given, available));
  return static_cast<int>(available);
}

struct ThreadPool::Arena {
  // Every slot is reserved for the caller and our workers, so TBB starts no thread.
  explicit Arena(int threads) : arena(threads, static_cast<unsigned>(threads)) {
    arena.initialize();
    for (int i = 1; i < threads; ++i) workers.emplace_back(arena);
    for (ArenaWorker& worker : workers) worker.await_entry();
  }

  tbb::task_arena arena;
  std::deque<ArenaWorker> workers;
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
