// What the lagrangian policy expects of two-state arms in the days ahead.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <srmab/detail/market_rows.hpp>
#include <srmab/plugin.hpp>
#include <vector>

#include "policies/planning/recent_arrivals.hpp"

// Weighted arms and budgets over a window of days, counted from today.
class Outlook {
 public:
  explicit Outlook(int days) : present_(static_cast<std::size_t>(days)) {}

  void add(const srmab::Arm& arm, int first_day, double weight) {
    const int horizon = std::min(arm.horizon, static_cast<int>(present_.size()) - 1 - first_day);
    rows_.add({arm.p01_passive, arm.p11_passive, arm.p01_active, arm.p11_active}, arm.belief,
              horizon, first_day, weight);
    total_gain_ += std::max(std::abs(arm.gain()), std::abs(arm.p01_active - arm.p01_passive));
    // These sums are rounded to whole arms for the budgets, so their last bits can decide a pull.
    // detail::expected_arms adds in another order, and would change the trials.
    for (int day = first_day; day <= first_day + horizon; ++day) {
      present_[static_cast<std::size_t>(day)] += weight;
      weight *= 1 - arm.trial.dropout();
    }
  }

  // Call it after the last arm is added.
  void set_budgets(const srmab::Today& today) {
    for (const double present : present_) {
      const int day = today.day() + static_cast<int>(budget_.size());
      budget_.push_back(static_cast<double>(
          today.trial().budget(day, static_cast<std::uint64_t>(std::llround(present)))));
    }
  }

  double mean_present() const {
    return std::accumulate(present_.begin(), present_.end(), 0.0) /
           static_cast<double>(present_.size());
  }
  double typical_gain() const { return total_gain_ / static_cast<double>(rows_.size()); }

  srmab_market market(const srmab::Trial& trial) const {
    srmab_market market = rows_.market(budget_.size(), trial.dropout(), trial.full_observation());
    market.budget = budget_.data();
    return market;
  }

 private:
  srmab::detail::TwoStateMarketRows rows_;
  std::vector<double> present_, budget_;
  double total_gain_ = 0;
};

// Expects future arrivals to be like the latest ones.
class Forecast {
 public:
  void remember(const srmab::Arm& arm) { arrivals_.remember(arm); }

  Outlook outlook(const srmab::Today& today, int window, const std::vector<double>& declared_rates,
                  std::size_t sample) const {
    Outlook outlook(window);
    const std::size_t taken = std::min(sample, today.size());
    for (std::size_t i = 0; i < taken; ++i)
      outlook.add(today.arm(i * today.size() / taken), 0,
                  static_cast<double>(today.size()) / static_cast<double>(taken));

    const std::vector<srmab::Arm>& recent = arrivals_.recent();
    const std::size_t most_each_day =
        std::min(recent.size(), sample / static_cast<std::size_t>(window) + 1);
    for (int ahead = 1; ahead < window; ++ahead) {
      const int day = today.day() + ahead;
      const double rate = arrivals_.rate(today.day(), day, declared_rates);
      const auto each_day =
          static_cast<std::size_t>(std::min(std::ceil(rate), static_cast<double>(most_each_day)));
      // A day gets the same sampled arms in every plan, so that yesterday's prices stay close.
      for (std::size_t i = 0; i < each_day; ++i)
        outlook.add(recent[(static_cast<std::size_t>(day) * most_each_day + i) % recent.size()],
                    ahead, rate / static_cast<double>(each_day));
    }
    outlook.set_budgets(today);
    return outlook;
  }

 private:
  RecentArrivals<srmab::Arm> arrivals_;
};
