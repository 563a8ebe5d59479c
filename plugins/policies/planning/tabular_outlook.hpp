#pragma once

#include <srmab/relaxation.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <srmab/detail/daily_totals.hpp>
#include <srmab/detail/errors.hpp>
#include <srmab/detail/market_rows.hpp>
#include <srmab/tabular.hpp>
#include <unordered_map>
#include <vector>

// Classes of like arms and their budgets over a window of days, counted from today.
class TabularOutlook {
 public:
  // Starts with the arms present, so their classes come first.
  TabularOutlook(const srmab::TabularToday& today, int window, double later_price)
      : trial_(today.trial()), today_(today.day()), window_(window), later_price_(later_price) {
    const srmab_tabular_arms arms = today.columns();
    for (std::size_t row = 0; row < arms.count; ++row)
      class_of_.push_back(add(arms.model[row], arms.state[row], 0, arms.horizon[row], 1));
    present_classes_ = rows_.size();
    for (std::size_t model = 0; model < trial_.model_count(); ++model)
      width_ = std::max<std::size_t>(width_, trial_.abi().models[model].actions);
  }

  // Adds rate(day) arms on each later day, like those in the sample, and then sets the budgets.
  template <class Rate>
  void expect(const std::vector<srmab::TabularArm>& sample, Rate rate) {
    std::unordered_map<std::uint64_t, std::size_t> places;
    std::vector<std::pair<const srmab::TabularArm*, double>> kinds;
    for (const srmab::TabularArm& arm : sample) {
      const auto [place, is_new] = places.try_emplace(
          key(arm.model.number(), static_cast<std::uint32_t>(arm.state), arm.horizon),
          kinds.size());
      if (is_new) kinds.emplace_back(&arm, 0);
      kinds[place->second].second += 1 / static_cast<double>(sample.size());
    }
    for (int ahead = 1; ahead < window_; ++ahead) {
      const double arrivals = rate(today_ + ahead);
      if (arrivals == 0) continue;
      classes_.clear();
      for (const auto& [arm, share] : kinds)
        add(static_cast<std::uint32_t>(arm->model.number()), static_cast<std::uint32_t>(arm->state),
            ahead, arm->horizon, arrivals * share);
    }
    set_budgets();
  }

  srmab_tabular_market market() const {
    srmab_tabular_market market = rows_.market({trial_.abi().models, trial_.model_count()},
                                               static_cast<std::size_t>(window_), trial_.dropout());
    market.least = trial_.exact_budget() ? budget_.data() : nullptr;
    market.most = budget_.data();
    market.later_price = later_price_;
    return market;
  }
  std::uint64_t size() const {
    const srmab_tabular_market all = market();
    std::uint64_t size = 0;
    srmab::detail::throw_if(srmab_relaxation_size(&all, &size));
    return size;
  }
  // [class][action], with width() actions.
  std::vector<double> gains(const std::vector<double>& prices) const {
    const srmab_tabular_market all = market();
    std::vector<double> gains(rows_.size() * width_);
    srmab::detail::throw_if(srmab_action_gains(&all, prices.data(), gains.data()));
    return gains;
  }

  std::size_t width() const { return width_; }
  std::size_t present_classes() const { return present_classes_; }
  std::size_t class_of(std::size_t row) const { return class_of_[row]; }
  double mean_present() const { return mean_present_; }

 private:
  static constexpr int farthest_day = 1024;

  // The host's limits on models, states and lifetimes keep each within its bits.
  static std::uint64_t key(std::uint64_t model, std::uint64_t state, int day) {
    return model << 42 | state << 24 | static_cast<std::uint64_t>(day);
  }

  // Beyond the window, last days are rounded to two in each doubling, so that long stays make few
  // cohorts.
  int rounded(int last_day) const {
    if (last_day < window_) return last_day;
    const auto grain = static_cast<int>(std::bit_floor(static_cast<unsigned>(last_day) / 2 | 1U));
    return std::max(window_, std::min(last_day / grain * grain + grain / 2, farthest_day));
  }

  std::uint32_t add(std::uint32_t model, std::uint32_t state, int first_day, int horizon,
                    double weight) {
    const int last_day = rounded(std::min(first_day + horizon, trial_.days() - 1 - today_));
    const auto [place, is_new] =
        classes_.try_emplace(key(model, state, last_day), static_cast<std::uint32_t>(rows_.size()));
    if (is_new) rows_.add(model, state, last_day - first_day, first_day, 0);
    rows_.add_weight(place->second, weight);
    return place->second;
  }

  void set_budgets() {
    int day = today_;
    for (const double present : srmab::detail::expected_arms(market(), 1 - trial_.dropout())) {
      const auto arms = static_cast<std::uint64_t>(std::clamp(present + 0.5, 0.0, 1e18));
      budget_.push_back(static_cast<double>(trial_.budget(day++, arms)));
      mean_present_ += present / window_;
    }
  }

  srmab::Trial trial_;
  int today_, window_;
  double later_price_, mean_present_ = 0;
  std::size_t width_ = 0, present_classes_ = 0;
  std::unordered_map<std::uint64_t, std::uint32_t> classes_;  // of one first day
  std::vector<std::uint32_t> class_of_;
  srmab::detail::TabularMarketRows rows_;
  std::vector<double> budget_;
};
