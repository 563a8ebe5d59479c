#include <atomic>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <map>
#include <thread>

#include "experiment/parallel/cpu_quota.hpp"
#include "experiment/parallel/thread_pool.hpp"
#include "support/catch.hpp"

namespace srmab::test {
namespace {

// The quota on a made-up machine, whose files under /sys/fs/cgroup are given.
std::optional<double> quota_given(const std::string& groups, const std::string& mounts,
                                  const std::map<std::string, std::string>& files) {
  std::string root = std::filesystem::temp_directory_path() / "srmab-cgroup-XXXXXX";
  REQUIRE(mkdtemp(root.data()) != nullptr);
  const auto write = [&](const std::string& name, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(root + name).parent_path());
    std::ofstream(root + name) << text << '\n';
  };
  write("/proc/self/cgroup", groups);
  write("/proc/self/mountinfo", "20 1 8:1 / / rw - ext4 /dev/sda1 rw\n" + mounts);
  for (const auto& [name, text] : files) write("/sys/fs/cgroup/" + name, text);
  const auto quota = cpu_quota(root);
  std::filesystem::remove_all(root);
  return quota;
}

// Lets no thread go until all have come, or it is plain that they never will.
struct Meeting {
  std::atomic<int> absent, gave_up = 0;

  void attend() {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    for (--absent; absent > 0 && gave_up == 0; std::this_thread::yield())
      if (std::chrono::steady_clock::now() > deadline) ++gave_up;
  }
};

}  // namespace

TEST_CASE("The CPU quota is the least of a version 2 group's and those above it") {
  const std::string mount = "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw";
  CHECK(quota_given("0::/", mount, {{"cpu.max", "150000 100000"}}) == 1.5);
  CHECK(quota_given("0::/a/b:c/d", mount,
                    {{"a/cpu.max", "400000 100000"},
                     {"a/b:c/cpu.max", "100000 50000"},
                     {"a/b:c/d/cpu.max", "300000 100000"},
                     {"a/other/cpu.max", "1000 100000"}}) == 2.0);
  for (const char* no_limit : {"max 100000", "", "100000", "100000 0"})
    CHECK_FALSE(quota_given("0::/a", mount, {{"a/cpu.max", no_limit}}));
  CHECK_FALSE(quota_given("0::/../outside", mount, {{"cpu.max", "100000 100000"}}));
  CHECK_FALSE(quota_given("", "", {}));
}

TEST_CASE("The CPU quota is found in a container's part of a version 1 hierarchy") {
  const std::string groups = "5:cpuset:/other\n4:cpu,cpuacct:/box\\x2d1/job\n0::/";
  const std::string mounts =
      "30 20 0:26 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n"
      "31 20 0:27 /box\\134x2d1 /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct";
  const auto with = [&](const char* box, const char* job) {
    return quota_given(groups, mounts,
                       {{"cpu,cpuacct/cpu.cfs_quota_us", box},
                        {"cpu,cpuacct/cpu.cfs_period_us", "100000"},
                        {"cpu,cpuacct/job/cpu.cfs_quota_us", job},
                        {"cpu,cpuacct/job/cpu.cfs_period_us", "100000"}});
  };
  CHECK(with("300000", "-1") == 3.0);
  CHECK(with("300000", "50000") == 0.5);
  CHECK_FALSE(with("-1", "-1"));
}

TEST_CASE("Every thread of a pool wakes for tasks, and for one task's loop") {
  constexpr int threads = 5;
  ThreadPool pool(threads);
  const auto let_them_sleep = [] { std::this_thread::sleep_for(std::chrono::milliseconds(50)); };
  Meeting of_tasks{threads}, in_loop{threads};

  let_them_sleep();
  int given = 0;
  pool.drain([&]() -> ThreadPool::Task {
    if (given++ >= threads) return {};
    return [&] { of_tasks.attend(); };
  });
  CHECK(of_tasks.gave_up == 0);

  let_them_sleep();
  const srmab_workers workers = pool.workers();
  const auto [run, context] = workers;
  run(
      context, threads,
      [](void* meeting, std::size_t) { static_cast<Meeting*>(meeting)->attend(); }, &in_loop);
  CHECK(in_loop.gave_up == 0);
}

}  // namespace srmab::test
