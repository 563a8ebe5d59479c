#pragma once

#include <chrono>
#include <span>

#include "plugin_host/referee.hpp"

namespace srmab {

// Calls a policy and times it.
class PolicyDriver {
 public:
  PolicyDriver(const Configuration& policy, const srmab_trial& trial, const char* replay);

  std::size_t arm_state_size() const { return policy_->arm_state_size; }
  bool observes() const { return policy_->observe != nullptr; }
  bool hears() const { return policy_->hear != nullptr; }
  bool hears_departures() const { return policy_->depart != nullptr; }

  void arrive(const srmab_day& day, std::size_t first);
  void observe(const srmab_day& day, std::span<const std::uint32_t> rows,
               const std::uint8_t* states);
  void hear(const srmab_day& day, std::span<const srmab_step> steps);
  void depart(const srmab_day& day, std::span<const std::uint32_t> rows);

  // Within the budget, and valid until the next decision.
  Actions decide(const srmab_day& day, srmab_explain explain);
  // After a decision that was to be explained: a score a row, NaN where the policy gave none.
  const double* scores() const { return scores_.data(); }
  // Adds the policy's time, named numbers and warnings.
  void conclude(Outcome& outcome);

 private:
  using Clock = std::chrono::steady_clock;

  template <class Callback, class... Args>
  void tell(Callback callback, const srmab_day& day, Args... args);

  Clock::time_point started_ = Clock::now();
  Instance instance_;
  Clock::duration spent_ = Clock::now() - started_;
  const srmab_policy* policy_;
  Buffer<double> scores_;
  Referee referee_;
};

}  // namespace srmab
