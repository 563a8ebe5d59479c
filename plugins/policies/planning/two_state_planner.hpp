#pragma once

#include <srmab/index.h>

#include <algorithm>
#include <cstddef>
#include <srmab/detail/errors.hpp>
#include <srmab/plugin.hpp>
#include <vector>

#include "policies/planning/forecast.hpp"
#include "policies/planning/lookahead.hpp"
#include "policies/planning/price_schedule.hpp"

// The lagrangian policy on two-state arms.
class TwoStatePlanner {
 public:
  void arrive(const srmab::Arm& arm) { forecast_.remember(arm); }

  void decide(srmab::Today& today, const PlanSettings& settings) {
    if (today.budget() == 0) return;
    lookahead_.measure(today);
    schedule_.advance_to(today.day());
    const int needed = std::min(lookahead_.stay(), lookahead_.fitted_days() / 2);
    if (today.day() >= next_plan_ || today.day() + needed > end_of_plan_) plan(today, settings);
    std::vector<double>& prices = schedule_.prices;
    if (std::ssize(prices) < lookahead_.longest())
      prices.resize(static_cast<std::size_t>(lookahead_.longest()), later_price_);

    const srmab::Trial trial = today.trial();
    const srmab_market present{lookahead_.arms(),
                               nullptr,
                               nullptr,
                               prices.size(),
                               nullptr,
                               trial.dropout(),
                               trial.abi().model.full_observation};
    srmab::detail::throw_if(
        srmab_priced_gain(&present, prices.data(), &trial.abi().workers, today.scores().data()));
  }

 private:
  void plan(const srmab::Today& today, const PlanSettings& settings) {
    // Prices at the window's end are too low, since nothing follows. Keep that end well away.
    const int whole =
        std::min(today.trial().days() - today.day(), 2 * lookahead_.stay() + days_in_a_week);
    const int tail = lookahead_.fitted_days() / 3;
    const int window =
        std::min(whole, lookahead_.fitted_days() + tail + days_in_a_week + settings.replan_every);
    const Outlook outlook = forecast_.outlook(today, window, settings.arrivals_per_day,
                                              static_cast<std::size_t>(settings.sample));
    const srmab_market market = outlook.market(today.trial());

    const bool cold_start =
        schedule_.demand_shifts_to(outlook.mean_present()) || typical_price_ == 0;
    std::vector<double>& prices = schedule_.prices;
    prices.resize(market.days, later_price_);
    const double step = cold_start ? outlook.typical_gain() / 3 : typical_price_ / 20;
    double bound = 0;
    srmab::detail::throw_if(srmab_fit_prices(&market, settings.search_rounds(cold_start), step,
                                             &today.trial().abi().workers, prices.data(), &bound));

    const int trusted = window < whole ? window - tail : window;
    prices.resize(static_cast<std::size_t>(trusted));
    typical_price_ = mean_price(market, 0);
    later_price_ =
        window < whole ? mean_price(market, prices.size() - days_in_a_week) : typical_price_;
    end_of_plan_ = today.day() + trusted;
    lifetime_ = std::max(lifetime_, lookahead_.stay());
    const int usual_interval =
        std::min(lifetime_ / 20, std::min(lookahead_.stay(), lookahead_.fitted_days()) / 4);
    next_plan_ = today.day() + settings.days_to_next_plan(usual_interval);
  }

  // The mean price of a pull from a day on, or from earlier if those days have no budget.
  double mean_price(const srmab_market& market, std::size_t from) const {
    double spent = 0, pulls = 0;
    for (std::size_t day = schedule_.prices.size(); day > 0 && (day > from || pulls == 0); --day) {
      spent += schedule_.prices[day - 1] * market.budget[day - 1];
      pulls += market.budget[day - 1];
    }
    return pulls > 0 ? spent / pulls : 0;
  }

  Lookahead lookahead_;
  Forecast forecast_;
  PriceSchedule schedule_;
  int next_plan_ = 0, end_of_plan_ = 0, lifetime_ = 0;
  double typical_price_ = 0, later_price_ = 0;
};
