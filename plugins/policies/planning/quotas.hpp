#pragma once

#include <algorithm>
#include <cmath>
#include <srmab/tabular.hpp>
#include <tuple>
#include <vector>

#include "policies/planning/tabular_outlook.hpp"
#include "policies/rounding.hpp"

// How many arms of each class take each action today. A place is class * width + action.
class Quotas {
 public:
  // Rounds the shares of a plan down, and then by largest remainders while the plan's spend lasts.
  Quotas(const TabularOutlook& outlook, const std::vector<double>& shares, double budget)
      : market_(outlook.market()),
        width_(outlook.width()),
        left_(budget),
        arms_(outlook.present_classes() * width_) {
    std::vector<double> remainder(arms_.size()), spare(market_.weight, market_.weight + classes());
    std::vector<std::size_t> short_places;
    double planned_left = budget;
    for (std::size_t place = 0; place < arms_.size(); ++place) {
      if (shares[place] == 0) continue;
      const double planned = shares[place] * market_.weight[place / width_];
      planned_left -= planned * cost(place);
      arms_[place] = std::floor(planned + rounding);
      if (cost(place) > 0)
        arms_[place] = std::clamp(std::floor(left_ / cost(place)), 0.0, arms_[place]);
      left_ -= arms_[place] * cost(place);
      spare[place / width_] -= arms_[place];
      remainder[place] = planned - arms_[place];
      if (place % width_ != 0 && remainder[place] > rounding) short_places.push_back(place);
    }

    std::stable_sort(short_places.begin(), short_places.end(),
                     [&](std::size_t a, std::size_t b) { return remainder[a] > remainder[b]; });
    for (const std::size_t place : short_places) {
      if (spare[place / width_] == 0 || !affords(cost(place))) continue;
      if (cost(place) / 2 > left_ - planned_left + rounding) continue;
      ++arms_[place];
      --spare[place / width_];
      left_ -= cost(place);
    }
    for (std::size_t i = 0; i < classes(); ++i) arms_[i * width_] += spare[i];
  }

  bool leave_budget() const { return left_ > 0; }

  // Moves one arm at a time to a dearer action, the best for its cost first, while any fits.
  void spend_the_rest(const std::vector<double>& gains) {
    for (;;) {
      std::size_t best_from = 0, best_to = 0;
      double best_slope = -HUGE_VAL;
      for (std::size_t from = 0; from < arms_.size(); ++from) {
        if (arms_[from] == 0) continue;
        const std::size_t passive = from - from % width_;
        for (std::size_t to = passive; to < passive + model(from).actions; ++to) {
          const double more = cost(to) - cost(from);
          if (more <= 0 || !affords(more)) continue;
          if (const double slope = (gains[to] - gains[from]) / more; slope > best_slope)
            std::tie(best_slope, best_from, best_to) = std::tuple(slope, from, to);
        }
      }
      if (best_from == best_to) return;
      --arms_[best_from];
      ++arms_[best_to];
      left_ -= cost(best_to) - cost(best_from);
    }
  }

  // Arms of a class are alike, so they draw their actions by lot.
  void deal(const TabularOutlook& outlook, srmab::TabularToday& today) {
    std::vector<double> waiting(market_.weight, market_.weight + classes());
    srmab::Random random = today.trial().random(today.day());
    for (std::size_t row = 0; row < today.size(); ++row) {
      const std::size_t group = outlook.class_of(row);
      double lot = std::floor(random.uniform() * waiting[group]--);
      std::size_t place = group * width_;
      while (lot >= arms_[place]) lot -= arms_[place++];
      --arms_[place];
      if (place != group * width_) today.act(row, static_cast<int>(place - group * width_));
    }
  }

 private:
  static constexpr double rounding = 1e-6;  // of a number of arms

  std::size_t classes() const { return arms_.size() / width_; }
  const srmab_tabular_model& model(std::size_t place) const {
    return market_.models[market_.arms.model[place / width_]];
  }
  double cost(std::size_t place) const { return model(place).cost[place % width_]; }
  bool affords(double cost) const { return cost <= left_ + cost_rounding; }

  srmab_tabular_market market_;
  std::size_t width_;
  double left_;
  std::vector<double> arms_;
};
