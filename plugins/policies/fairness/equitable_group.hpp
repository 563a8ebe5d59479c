// What a group's arms are worth to the equitable policy, for each share of the budget.
#pragma once

#include <algorithm>
#include <cstddef>
#include <srmab/detail/errors.hpp>
#include <srmab/detail/market_rows.hpp>
#include <srmab/plugin.hpp>
#include <vector>

class GroupValue {
 public:
  // No share will be more than `budget`.
  GroupValue(srmab_model model, const srmab_workers* workers, std::size_t budget)
      : model_(model), workers_(workers), budget_(budget) {}

  // Arms come in falling order of index, and all before any value is asked for.
  void add(srmab::Arm arm, double index) {
    index_.push_back(index);
    rows_.add({arm.p01_passive, arm.p11_passive, arm.p01_active, arm.p11_active}, arm.belief,
              arm.horizon, 0, 1);
    days_ = std::max(days_, static_cast<std::size_t>(arm.horizon) + 1);
    double weight = 1;
    for (int day = 0; day <= arm.horizon; ++day) {
      arm_days_ += weight;
      passive_value_ += weight * arm.belief;
      arm.belief = arm.drift();
      weight *= model_.discount;
    }
  }

  std::size_t size() const { return index_.size(); }

  // The value per arm-day of so many calls a day. Each solve visits every arm, so a large group
  // solves for evenly spaced shares and interpolates between them.
  double with(std::size_t calls) {
    const std::size_t most = std::min(size(), budget_), stride = (most - 1) / most_solves + 1;
    const std::size_t step = calls / stride, below = step * stride;
    const auto solved = [&](std::size_t wanted) {
      while (solved_.size() <= wanted)
        solved_.push_back(lagrangian(std::min(solved_.size() * stride, most)) / arm_days_);
      return solved_[wanted];
    };
    if (calls == below) return solved(step);
    const double along =
        static_cast<double>(calls - below) / static_cast<double>(std::min(stride, most - below));
    return (1 - along) * solved(step) + along * solved(step + 1);
  }

 private:
  static constexpr std::size_t most_solves = 32;

  // The Lagrangian, whose multiplier is a price between the indices on either side of the cut. The
  // group's calls on later days fall in proportion to its arms.
  double lagrangian(std::size_t calls) const {
    if (calls == 0) return passive_value_;
    const double price =
        std::max(0.0, (index_[calls - 1] + index_[std::min(calls, size() - 1)]) / 2);
    return passive_value_ + surplus_at(price) +
           price * static_cast<double>(calls) * arm_days_ / static_cast<double>(size());
  }

  // What the arms gain by their pulls, less what they pay. With no rounds of search, that is the
  // dual bound under negligible budgets. A budget of exactly 0 would forbid pulls.
  double surplus_at(double price) const {
    std::vector<double> prices(days_, price);
    const std::vector<double> budgets(days_, 1e-100);
    const double dropout = 1 - model_.discount;  // which discounts in the same way
    srmab_market market = rows_.market(days_, dropout, model_.full_observation != 0);
    market.budget = budgets.data();
    double bound = 0;
    srmab::detail::throw_if(srmab_fit_prices(&market, 0, 0, workers_, prices.data(), &bound));
    return bound;
  }

  srmab_model model_;
  const srmab_workers* workers_;
  std::size_t budget_, days_ = 0;
  std::vector<double> index_;
  srmab::detail::TwoStateMarketRows rows_;
  double arm_days_ = 0, passive_value_ = 0;  // both discounted
  std::vector<double> solved_;
};
