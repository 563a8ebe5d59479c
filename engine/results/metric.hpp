#pragma once

#include <string>
#include <vector>

#include "outcome/outcome.hpp"

namespace srmab {

// What policies are compared by: the benefit, the reward, or else a whole-trial named number.
struct Metric {
  std::string name;

  bool is_benefit() const { return name == "benefit"; }
  bool is_reward() const { return name == "reward"; }
  bool is_named_number() const { return !is_benefit() && !is_reward(); }

  // NaN if it has no value in that trial.
  double of(const Outcome& outcome) const;
  // Why it cannot be used, given the numbers that have a value; empty if it can.
  std::string problem(const std::vector<std::string>& of_trials,
                      const std::vector<std::string>& of_groups) const;
};

}  // namespace srmab
