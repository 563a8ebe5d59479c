#include "experiment/parallel/stopwatch.hpp"

#include <ctime>
#include <thread>

#include "support/catch.hpp"

namespace srmab::test {

TEST_CASE("CPU time counts helpers' work, and no waiting", "[experiment]") {
  const srmab_workers another_thread{[](void*, std::size_t, void (*task)(void*, std::size_t),
                                        void* data) { std::thread(task, data, 0).join(); },
                                     nullptr};
  Stopwatch watch(another_thread);
  const auto burn = [](void*, std::size_t) {
    for (timespec spent{}; spent.tv_nsec < 30'000'000;)
      clock_gettime(CLOCK_THREAD_CPUTIME_ID, &spent);
  };
  watch.workers().run(watch.workers().context, 1, burn, nullptr);
  std::this_thread::sleep_for(std::chrono::milliseconds(100));
  const double cpu = watch.cpu_seconds();
  CHECK(cpu > 0.02);
  CHECK(cpu < watch.seconds() - 0.05);
}

}  // namespace srmab::test
