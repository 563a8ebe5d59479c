#pragma once

#include <cstdint>
#include <vector>

namespace srmab {

// What one trial leaves behind.
struct Outcome {
  std::uint64_t arms = 0, unnatural_arms = 0;
  std::uint64_t arm_days = 0, pulls = 0, reward = 0;
  double benefit = 0;
  double seconds = 0, policy_seconds = 0;  // by the wall clock
  double cpu_seconds = 0;      // over all threads; NaN for a trial that was stored in format 1
  std::vector<double> detail;  // a Course, or an IndexStudy's measurements
};

// The course of a trial: for each stretch of days, its arm-days and then its reward.
struct Course {
  static constexpr std::uint64_t trials_kept = 20;
  static constexpr std::int32_t most_stretches = 366;

  static std::int32_t days_per_stretch(std::int32_t days) {
    return (days - 1) / most_stretches + 1;
  }
  static std::int32_t stretches(std::int32_t days) {
    return (days - 1) / days_per_stretch(days) + 1;
  }
};

}  // namespace srmab
