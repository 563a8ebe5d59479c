#pragma once

#include <srmab/index.h>

#include <array>
#include <vector>

namespace srmab {

// Plans one arm of a market at a time, alone, under a price for each day. Values are what the arm
// earns beyond never being pulled, less what it pays.
class PricedArm {
 public:
  PricedArm(const srmab_market& market, const double* prices);

  // The arm's value on its first day.
  double solve(std::size_t row);
  // Of the arm last solved: active minus passive value on its first day, that pull being free.
  double gain() const;
  // Adds its expected pulls on each day of the market, times `weight`.
  void add_demand(double weight, double* demand);

 private:
  struct Choice {
    double value = 0;
    int pull_day = -1;    // -1: never
    double belief = 0;    // on that day
    double survival = 1;  // the chance of still being present then
  };
  struct Day {
    double at_rest, slope;  // the value of a pull: at_rest + slope * (belief - rest)
    std::array<Choice, 2> head;
    std::array<double, 2> mass;
  };

  Choice best_wait(int day, double belief) const;
  double option_value(int day, double belief) const;
  void add_demand_on_pull(double weight, double* demand);
  void add_demand_observed(double weight, double* demand) const;

  const srmab_market* market_;
  const double* prices_;
  double survival_;

  int first_day_ = 0, horizon_ = 0;
  double p01_ = 0, dp_ = 0, rest_ = 0, belief_ = 0, steepest_ = 0;
  std::array<double, 2> active_{};
  Choice start_;
  std::vector<Day> days_;             // from the arm's first day
  std::vector<double> best_at_rest_;  // of that day and all later ones
};

}  // namespace srmab
