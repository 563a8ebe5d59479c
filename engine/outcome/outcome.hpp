#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

namespace srmab {

struct NamedNumber {
  std::string name, group;  // the group is empty for a number about the whole trial
  double value = 0;
};

// What one trial leaves behind.
struct Outcome {
  std::uint64_t arms = 0, unnatural_arms = 0;
  std::uint64_t arm_days = 0, pulls = 0;
  double reward = 0, benefit = 0;          // the benefit is 0 for arms without credits
  double seconds = 0, policy_seconds = 0;  // by the wall clock
  double cpu_seconds = 0;      // over all threads; NaN for a trial that was stored in format 1
  std::vector<double> detail;  // a Course, or an IndexStudy's measurements
  // The benefit in each of its Stages, or without credits the reward. It is empty in format 1.
  std::vector<float> benefit_course;
  std::vector<NamedNumber> numbers;
  std::vector<std::string> warnings;
};

// Its counts and then its reals, in the order in which stores and worker processes keep them.
auto totals_of(auto& outcome) {
  return std::tie(outcome.arms, outcome.unnatural_arms, outcome.arm_days, outcome.pulls,
                  outcome.reward, outcome.benefit, outcome.seconds, outcome.policy_seconds,
                  outcome.cpu_seconds);
}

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

// Every trial keeps its benefit in so few stages that storing them costs next to nothing.
struct Stages {
  static constexpr std::int32_t most = 25;

  static std::int32_t days_in_each(std::int32_t days) { return (days - 1) / most + 1; }
  static std::int32_t count(std::int32_t days) { return (days - 1) / days_in_each(days) + 1; }
};

}  // namespace srmab
