// What lagrangian and lp_update expect of tabular arms in the days ahead.
#pragma once

#include <algorithm>
#include <cmath>
#include <srmab/detail/errors.hpp>
#include <vector>

#include "policies/planning/recent_arrivals.hpp"
#include "policies/planning/tabular_outlook.hpp"

inline int longest_stay(const srmab::TabularToday& today) {
  const srmab_tabular_arms arms = today.columns();
  return 1 + *std::max_element(arms.horizon, arms.horizon + arms.count);
}

class TabularForecast {
 public:
  void remember(const srmab::TabularArm& arm) { arrivals_.remember(arm); }

  // Over `window` days, or as many as the trial has left.
  TabularOutlook outlook(const srmab::TabularToday& today, int window,
                         const std::vector<double>& rates) {
    review(today, rates);
    return look(today, window, rates);
  }

  // The same, but over fewer days if the relaxation would be larger than `most_size`.
  TabularOutlook outlook_within(const srmab::TabularToday& today, int window,
                                std::uint64_t most_size, const std::vector<double>& rates) {
    review(today, rates);
    if (window_that_fits_ > 0) window = std::min(window, window_that_fits_);
    for (;;) {
      TabularOutlook outlook = look(today, window, rates);
      if (window == 1 || outlook.size() <= most_size) return outlook;
      window = window_that_fits_ = window * 3 / 4;
    }
  }

  double long_run_price() const { return long_run_price_; }

 private:
  static constexpr int fortnight = 14;

  TabularOutlook look(const srmab::TabularToday& today, int window,
                      const std::vector<double>& rates) const {
    TabularOutlook outlook(today, std::min(window, today.trial().days() - today.day()),
                           long_run_price_);
    outlook.expect(arrivals_.recent(),
                   [&](int day) { return arrivals_.rate(today.day(), day, rates); });
    return outlook;
  }

  // The long-run price and the window that fits change slowly, so they are found again only each
  // fortnight, or when the number of arms has changed by a fifth.
  void review(const srmab::TabularToday& today, const std::vector<double>& rates) {
    const auto present = static_cast<double>(today.size());
    if (today.day() < next_review_ && std::abs(present - reviewed_present_) <= present / 5) return;
    next_review_ = today.day() + fortnight;
    reviewed_present_ = present;
    window_that_fits_ = 0;
    const TabularOutlook outlook = look(today, fortnight, rates);
    const srmab_tabular_market market = outlook.market();
    srmab::detail::throw_if(srmab_long_run_price(&market, &long_run_price_));
  }

  RecentArrivals<srmab::TabularArm> arrivals_;
  int next_review_ = 0, window_that_fits_ = 0;
  double reviewed_present_ = 0, long_run_price_ = 0;
};
