#pragma once

#include <span>
#include <vector>

#include "index/relaxation/market.hpp"

namespace srmab::relaxation {

// What the cohorts of a market do when each pays the days' prices and otherwise plans alone.
class Plans {
 public:
  explicit Plans(const Market& market);

  // What all the arms earn, less what they pay. With `spend`, also what they spend on each day.
  double value(std::span<const double> prices, double blur, std::span<double> spend = {});
  // The bound that the prices prove.
  double benefit(std::span<const double> prices, const Limits& limits);
  void gains(std::span<const double> prices, std::span<double> gains);
  // The mean gain or loss from acting if it is free, by which tolerances are scaled. Never 0.
  double typical_gain();

  // Plans one cohort, for values() and wins() to tell of.
  void plan(std::size_t cohort, std::span<const double> prices, double blur);
  const double* values(std::size_t day) const { return &values_[(day - first_) * states_]; }
  const double* wins(std::size_t day) const { return &wins_[(day - first_) * choices_]; }

 private:
  void follow(const Cohort& cohort, std::span<double> spend);
  double never_acting() const;

  const Market& market_;
  std::vector<std::vector<double>> endings_;  // each cohort's values as the market's days end
  std::size_t first_ = 0, states_ = 0, choices_ = 0;
  std::vector<double> values_, wins_, today_, tomorrow_;
};

}  // namespace srmab::relaxation
