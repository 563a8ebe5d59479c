#pragma once

#include <cstdint>
#include <span>
#include <srmab/any_arm.hpp>
#include <srmab/tabular_today.hpp>
#include <srmab/today.hpp>
#include <stdexcept>

namespace srmab {

// What a measure sees: a day as it truly is, once the policy has decided.
class DayTruth {
 public:
  DayTruth(const srmab_truth& truth, Trial trial)
      : truth_(truth), day_(*truth.day), trial_(trial) {}

  int day() const { return day_.day; }
  std::uint64_t budget() const { return day_.budget; }
  Trial trial() const { return trial_; }

  // The arms present are rows 0 to size() - 1, oldest first.
  std::size_t size() const { return day_.arms.count; }
  // The rows from here on arrived today.
  std::size_t first_new() const { return truth_.first_new; }
  // The rows whose action is not 0.
  std::span<const std::uint32_t> pulled() const { return {truth_.pulled, truth_.pulled_count}; }
  // The rows for which this is the last day. Every arm is among them once.
  std::span<const std::uint32_t> leaving() const { return {truth_.leaving, truth_.leaving_count}; }

  std::uint64_t id(std::size_t row) const { return day_.id[row]; }
  std::size_t group(std::size_t row) const { return detail::group_at(day_, row); }
  int true_state(std::size_t row) const {
    if (day_.state == nullptr) refuse("no one state");
    return static_cast<int>(day_.state[row]);
  }
  int action(std::size_t row) const { return static_cast<int>(truth_.action[row]); }
  double reward(std::size_t row) const { return truth_.reward[row]; }
  // What today's action is credited with; NaN for arms that have no credits.
  double benefit(std::size_t row) const { return truth_.benefit[row]; }

  // With every column, hidden or not.
  AnyArm any_arm(std::size_t row) const { return detail::any_arm_at(day_, trial_, row); }
  // With its true probabilities, and a belief that knows the true state at every call.
  Arm arm(std::size_t row) const {
    if (day_.arms.belief == nullptr || day_.model != nullptr) refuse("no arm(row)");
    return detail::arm_at(day_, trial_, row);
  }
  TabularArm tabular_arm(std::size_t row) const {
    if (day_.model == nullptr) refuse("no tabular_arm(row)");
    return detail::tabular_arm_at(day_, trial_, row);
  }

  // `State` is the measure's own State.
  template <class State>
  State& state(std::size_t row) const {
    return static_cast<State*>(day_.arm_state)[row];
  }

 private:
  [[noreturn]] void refuse(const char* lack) const {
    const char* instead = day_.state == nullptr   ? "any_arm(row), and read its columns"
                          : day_.model != nullptr ? "tabular_arm(row)"
                                                  : "arm(row)";
    throw std::runtime_error(std::string("it does not suit this scenario: these arms have ") +
                             lack + "; ask for " + instead);
  }

  srmab_truth truth_;
  srmab_day day_;
  Trial trial_;
};

}  // namespace srmab
