// What the lagrangian policy's two planners share.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

struct PlanSettings {
  static constexpr int default_sample = 1000;

  std::vector<double> arrivals_per_day;
  int replan_every = 0, rounds = 10, sample = default_sample;

  int search_rounds(bool cold_start) const { return cold_start ? 8 * rounds : rounds; }
  int days_to_next_plan(int by_default) const {
    return replan_every > 0 ? replan_every : by_default;
  }
};

inline constexpr int days_in_a_week = 7;

// The prices of today and the days ahead: the Lagrange multipliers of their budgets. Each plan's
// search starts from those of the last.
class PriceSchedule {
 public:
  void advance_to(int today) {
    const int passed = today - std::exchange(first_day_, today);
    prices.erase(prices.begin(),
                 prices.begin() + std::min<std::ptrdiff_t>(passed, std::ssize(prices)));
  }

  // Notes how many arms a plan expects. The last prices are a poor start if that has changed much.
  bool demand_shifts_to(double mean_present) {
    return std::abs(mean_present - std::exchange(last_present_, mean_present)) > mean_present / 5;
  }

  std::vector<double> prices;

 private:
  int first_day_ = 0;
  double last_present_ = 0;
};
