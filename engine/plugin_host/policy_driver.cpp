#include "plugin_host/policy_driver.hpp"

#include <algorithm>
#include <limits>

namespace srmab {

PolicyDriver::PolicyDriver(const Configuration& policy, const srmab_trial& trial,
                           const char* replay)
    : instance_(policy, trial, replay),
      policy_(policy.plugin().entry_for(trial.arm_kind)),
      referee_(instance_,
               trial.arm_kind != SRMAB_TWO_STATE_ARMS || instance_.abi().policy == nullptr) {}

template <class Callback, class... Args>
void PolicyDriver::tell(Callback callback, const srmab_day& day, Args... args) {
  if (callback == nullptr) return;
  const auto start = Clock::now();
  instance_.set_day(day.day);
  instance_.call(callback, &day, args...);
  spent_ += Clock::now() - start;
}

void PolicyDriver::arrive(const srmab_day& day, std::size_t first) {
  if (first < day.arms.count) tell(policy_->arrive, day, first);
}

void PolicyDriver::observe(const srmab_day& day, std::span<const std::uint32_t> rows,
                           const std::uint8_t* states) {
  if (!rows.empty()) tell(policy_->observe, day, rows.data(), states, rows.size());
}

void PolicyDriver::hear(const srmab_day& day, std::span<const srmab_step> steps) {
  if (!steps.empty()) tell(policy_->hear, day, steps.data(), steps.size());
}

void PolicyDriver::depart(const srmab_day& day, std::span<const std::uint32_t> rows) {
  if (!rows.empty()) tell(policy_->depart, day, rows.data(), rows.size());
}

Actions PolicyDriver::decide(const srmab_day& day, srmab_explain explain) {
  const auto start = Clock::now();
  srmab_decision decision{};
  decision.score = scores_.fit(day.arms.count);
  decision.pull_above = -std::numeric_limits<double>::infinity();
  decision.explain = explain;
  if (explain != SRMAB_EXPLAIN_NONE)
    std::fill_n(decision.score, day.arms.count, std::numeric_limits<double>::quiet_NaN());

  instance_.set_day(day.day);
  instance_.call(policy_->decide, &day, &decision);
  const Actions actions = referee_.settle(day, decision, scores_.data());
  spent_ += Clock::now() - start;
  return actions;
}

void PolicyDriver::conclude(Outcome& outcome) {
  referee_.conclude();
  instance_.report(outcome);
  outcome.policy_seconds = std::chrono::duration<double>(spent_).count();
}

}  // namespace srmab
