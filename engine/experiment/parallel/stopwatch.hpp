#pragma once

#include <srmab/abi.h>

#include <atomic>
#include <chrono>
#include <cstdint>

namespace srmab {

// Times a trial from now on: by the wall clock, and by the CPU time of this thread and its helpers.
class Stopwatch {
 public:
  explicit Stopwatch(const srmab_workers& workers);
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch();

  // The same workers, with their time counted.
  srmab_workers workers();
  double seconds() const;
  double cpu_seconds() const;

 private:
  srmab_workers workers_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::int64_t cpu_start_ns_;
  std::atomic<std::int64_t> helpers_ns_ = 0;
};

}  // namespace srmab
