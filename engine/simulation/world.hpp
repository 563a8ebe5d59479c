#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "simulation/names.hpp"

namespace srmab {

class ArmKind;
class Configuration;

struct Budget {
  std::vector<std::uint64_t> cycle{0};  // repeats from day 0
  std::optional<double> fraction;       // of the arms present, in place of the cycle

  std::uint64_t on(std::int32_t day, std::uint64_t present) const {
    if (!fraction) return cycle[static_cast<std::size_t>(day) % cycle.size()];
    // The nudge rounds 0.35 of 10 up, as on paper, though 0.35 is stored as a little less.
    return static_cast<std::uint64_t>(
        std::floor(*fraction * static_cast<double>(present) * (1 + 1e-15) + 0.5));
  }
};

struct Lifetime {
  std::int32_t min = 1, max = 1;
};

struct ChosenMeasure {
  std::shared_ptr<const Configuration> configuration;
  std::string prefix;                   // of its numbers' names
  std::shared_ptr<const ArmKind> arms;  // as they truly are, whatever the policy is shown
};

// All that decides a trial but the policy and the trial's number.
struct World {
  std::int32_t days = 1;
  std::uint64_t seed = 1;
  Budget budget;
  bool exact_budget = false;
  Lifetime lifetime;
  double dropout = 0;
  double discount = 1;
  std::shared_ptr<const ArmKind> arms;
  NameList groups{std::vector<std::string>{"all"}}, features;
  std::shared_ptr<const Configuration> arrivals;
  std::shared_ptr<const Configuration> plugin;  // that moves the arms, if one does
  bool draws_by_row = false;  // an arm is drawn by its row in the arrivals' table, not by its id
  std::vector<ChosenMeasure> measures;
  std::string policy_label;           // for the measures
  std::vector<std::string> warnings;  // kept with each trial
};

}  // namespace srmab
