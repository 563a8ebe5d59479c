#pragma once

#include <chrono>
#include <span>

#include "plugin_host/actions.hpp"
#include "plugin_host/instance.hpp"
#include "vector/top_k.hpp"

namespace srmab {

// Calls a policy, times it, and holds it to the contract.
class PolicyDriver {
 public:
  PolicyDriver(const Configuration& policy, const srmab_trial& trial, const char* replay);

  std::size_t arm_state_size() const { return policy_->arm_state_size; }
  bool observes() const { return policy_->observe != nullptr; }
  bool hears_departures() const { return policy_->depart != nullptr; }
  double seconds() const { return std::chrono::duration<double>(spent_).count(); }

  void arrive(const srmab_day& day, std::size_t first);
  void observe(const srmab_day& day, std::span<const std::uint32_t> rows,
               const std::uint8_t* states);
  void depart(const srmab_day& day, std::span<const std::uint32_t> rows);

  // The rows to pull: distinct, ascending, within the budget, and valid until the next decision.
  Actions decide(const srmab_day& day, srmab_explain explain);
  // After a decision that was to be explained: a score a row, NaN where the policy gave none.
  const double* scores() const { return scores_.data(); }

 private:
  using Clock = std::chrono::steady_clock;

  template <class Callback, class... Args>
  void tell(Callback callback, const srmab_day& day, Args... args);
  std::span<const std::uint32_t> checked_choice(const srmab_day& day,
                                                const srmab_decision& decision);
  std::span<const std::uint32_t> highest_scores(const srmab_day& day, double floor);

  srmab_workers workers_;
  Clock::time_point started_ = Clock::now();
  Instance instance_;
  Clock::duration spent_ = Clock::now() - started_;
  const srmab_policy* policy_;
  Buffer<double> scores_;
  Buffer<std::uint32_t> chosen_;
  TopK top_;
};

}  // namespace srmab
