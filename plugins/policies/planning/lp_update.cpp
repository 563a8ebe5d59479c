#include <srmab/relaxation.h>

#include <algorithm>
#include <memory>
#include <srmab/detail/errors.hpp>
#include <srmab/tabular.hpp>
#include <string>
#include <vector>

#include "policies/planning/quotas.hpp"
#include "policies/planning/tabular_forecast.hpp"

// After Gast, Gaujal and Yan: solves the relaxation again each day, from the arms present and those
// expected, and plays its first day.
class LpUpdate {
 public:
  static constexpr auto name = "lp_update";
  static constexpr auto summary = "Solves the relaxation each day, and plays its first day.";

  void declare(srmab::Parameters& parameters) {
    parameters
        .add("window", window_,
             "the days in a plan; 0: the longest stay, from 10 to 50, or fewer if that is slow")
        .range(0, 1e4);
    declare_rates(parameters, arrivals_per_day_);
  }

  void start(const srmab::Trial& /*trial*/) {
    srmab_solver* solver = nullptr;
    srmab::detail::throw_if(srmab_solver_new(&solver));
    solver_.reset(solver, srmab_solver_free);
  }

  void arrive(const srmab::TabularArm& arm) { forecast_.remember(arm); }

  void decide(srmab::TabularToday& today) {
    const TabularOutlook outlook =
        window_ > 0 ? forecast_.outlook(today, window_, arrivals_per_day_)
                    : forecast_.outlook_within(today, std::clamp(longest_stay(today), 10, 50),
                                               quick_size, arrivals_per_day_);
    const srmab_tabular_market market = outlook.market();
    if (market.days > 1 && outlook.size() > largest_size)
      throw std::runtime_error("a window of " + std::to_string(window_) +
                               " days is past the limit of 1,000,000 coefficients in a plan; "
                               "shorten it, or leave it out");

    std::vector<double> prices(market.days), shares(market.arms.count * outlook.width());
    double benefit = 0;
    srmab::detail::throw_if(
        srmab_solver_solve(solver_.get(), &market, prices.data(), shares.data(), &benefit));
    Quotas quotas(outlook, shares, static_cast<double>(today.budget()));
    if (today.trial().exact_budget() && quotas.leave_budget())
      quotas.spend_the_rest(outlook.gains(prices));
    quotas.deal(outlook, today);
  }

 private:
  static constexpr std::uint64_t quick_size = 30'000, largest_size = 1'000'000;

  int window_ = 0;
  std::vector<double> arrivals_per_day_;

  TabularForecast forecast_;
  std::shared_ptr<srmab_solver> solver_;
};

SRMAB_TABULAR_POLICY(LpUpdate)
