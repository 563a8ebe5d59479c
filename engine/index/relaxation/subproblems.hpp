#pragma once

#include <span>
#include <vector>

#include "index/relaxation/market.hpp"

namespace srmab::relaxation {

// The Lagrangian subproblems: each cohort pays the days' prices, which are the Lagrange multipliers
// of the budgets, and otherwise plans alone.
class Subproblems {
 public:
  explicit Subproblems(const Market& market);

  // What all the arms earn, less what they pay. With `spend`, also what they spend on each day.
  double value(std::span<const double> prices, double smoothing, std::span<double> spend = {});
  // The upper bound on the benefit that these prices give.
  double dual_bound(std::span<const double> prices, const Limits& limits);
  void gains(std::span<const double> prices, std::span<double> gains);
  // The mean gain or loss from acting if it is free, by which tolerances are scaled. Never 0.
  double typical_gain();

  // Solves one cohort by backward induction. values() and wins() then read its solution.
  void plan(std::size_t cohort, std::span<const double> prices, double smoothing);
  const double* values(std::size_t day) const { return &values_[(day - first_) * states_]; }
  const double* wins(std::size_t day) const { return &wins_[(day - first_) * choices_]; }

 private:
  void follow(const Cohort& cohort, std::span<double> spend);
  double never_acting() const;

  const Market& market_;
  std::vector<std::vector<double>> terminal_values_;  // each cohort's, after the market's last day
  std::size_t first_ = 0, states_ = 0, choices_ = 0;
  std::vector<double> values_, wins_, today_, tomorrow_;
};

}  // namespace srmab::relaxation
