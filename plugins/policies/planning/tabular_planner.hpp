#pragma once

#include <srmab/relaxation.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <srmab/detail/errors.hpp>
#include <srmab/tabular.hpp>
#include <vector>

#include "policies/planning/price_schedule.hpp"
#include "policies/planning/tabular_forecast.hpp"
#include "policies/planning/tabular_outlook.hpp"
#include "policies/upgrades.hpp"

// The lagrangian policy on tabular arms.
class TabularPlanner {
 public:
  void arrive(const srmab::TabularArm& arm) { forecast_.remember(arm); }

  void decide(srmab::TabularToday& today, const PlanSettings& settings) {
    schedule_.advance_to(today.day());
    if (today.day() >= next_plan_) plan(today, settings);
    std::vector<double>& prices = schedule_.prices;
    if (prices.empty()) prices.push_back(forecast_.long_run_price());

    const TabularOutlook present(today, static_cast<int>(prices.size()),
                                 forecast_.long_run_price());
    const std::vector<double> gains = present.gains(prices);
    const auto gain = [&](std::size_t row, int action) {
      return gains[present.class_of(row) * present.width() + static_cast<std::size_t>(action)];
    };
    if (present.width() > 2) return upgrades_.spend(today, gain);

    // The host ranks scores faster. Tiny rewards are scaled up, to stay clear of pull_above.
    const double largest = *std::max_element(gains.begin(), gains.end());
    const double unit = largest > 0 ? std::min(largest, 1.0) : 1;
    const auto scores = today.scores();
    for (std::size_t row = 0; row < today.size(); ++row)
      scores[row] = gain(row, 1) == 0 ? 0 : gain(row, 1) / unit / today.arm(row).model.cost(1);
  }

 private:
  static constexpr int longest_window = 100;
  static constexpr std::uint64_t most_coefficients = 300'000;

  void plan(const srmab::TabularToday& today, const PlanSettings& settings) {
    const TabularOutlook outlook = forecast_.outlook_within(
        today, std::min(2 * longest_stay(today) + days_in_a_week, longest_window),
        most_coefficients, settings.arrivals_per_day);
    const srmab_tabular_market market = outlook.market();
    std::vector<double>& prices = schedule_.prices;
    const bool cold_start = schedule_.demand_shifts_to(outlook.mean_present()) || prices.empty();
    prices.resize(market.days, market.later_price);
    double bound = 0;
    srmab::detail::throw_if(srmab_search_prices(&market, settings.search_rounds(cold_start),
                                                cold_start ? 1 : 0.05, prices.data(), &bound));
    // A twentieth of a lifetime, since the window is about two lifetimes long.
    next_plan_ = today.day() + settings.days_to_next_plan(static_cast<int>(market.days) / 40);
  }

  TabularForecast forecast_;
  PriceSchedule schedule_;
  Upgrades upgrades_;
  int next_plan_ = 0;
};
