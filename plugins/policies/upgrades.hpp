// Spends a budget on arms that have several actions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <srmab/trial.hpp>
#include <tuple>
#include <vector>

#include "policies/rounding.hpp"

// Moves arms up the concave hulls of their gains against their costs, the steepest step first.
class Upgrades {
 public:
  // gain(row, action) is what an action adds to action 0. An exact budget buys losses too.
  template <class Today, class Gain>
  void spend(Today& today, Gain gain) {
    left_ = static_cast<double>(today.budget());
    actions_.resize(today.size());
    for (std::size_t row = 0; row < today.size(); ++row) {
      actions_[row] = cheapest_allowed(today, row);
      left_ -= today.cost(row, actions_[row]);
    }
    offers_.clear();
    for (std::size_t row = 0; row < today.size(); ++row)
      if (const auto offer = best_offer(today, row, gain)) offers_.push_back(*offer);
    std::make_heap(offers_.begin(), offers_.end());

    while (!offers_.empty() && (left_ > cost_rounding || offers_.front().cost <= 0)) {
      std::pop_heap(offers_.begin(), offers_.end());
      const Offer offer = offers_.back();
      offers_.pop_back();
      if (offer.cost <= left_ + cost_rounding) {
        actions_[offer.row] = offer.action;
        left_ -= offer.cost;
      }
      if (const auto next = best_offer(today, offer.row, gain)) {
        offers_.push_back(*next);
        std::push_heap(offers_.begin(), offers_.end());
      }
    }
    for (std::size_t row = 0; row < today.size(); ++row)
      if (actions_[row] != 0) today.act(row, actions_[row]);
  }

 private:
  struct Offer {
    double slope, cost;
    std::uint64_t luck;
    std::size_t row;
    int action;

    bool operator<(const Offer& other) const {
      return std::tie(slope, luck, row) < std::tie(other.slope, other.luck, other.row);
    }
  };

  static int cheapest_allowed(const auto& today, std::size_t row) {
    int cheapest = 0;
    for (int action = 1; !today.allows(row, 0) && action < today.actions(row); ++action)
      if (today.allows(row, action) &&
          (cheapest == 0 || today.cost(row, action) < today.cost(row, cheapest)))
        cheapest = action;
    return cheapest;
  }

  // The steepest step from the arm's action so far that the budget still allows.
  template <class Gain>
  std::optional<Offer> best_offer(const auto& today, std::size_t row, Gain& gain) const {
    const auto arm = today.arm(row);
    const int now = actions_[row];
    const double gain_now = now == 0 ? 0 : gain(row, now);
    std::optional<Offer> best;
    for (int action = 1; action < today.actions(row); ++action) {
      const double cost = today.cost(row, action) - today.cost(row, now);
      if (action == now || cost < 0 || cost > left_ + cost_rounding || !today.allows(row, action))
        continue;
      const double more = gain(row, action) - gain_now;
      if (!(more > 0 || (cost > 0 && arm.trial.exact_budget()))) continue;
      if (const double slope = more / cost;
          !best || slope > best->slope || (slope == best->slope && cost < best->cost))
        best = Offer{slope, cost, arm.random()(), row, action};
    }
    return best;
  }

  double left_ = 0;
  std::vector<int> actions_;
  std::vector<Offer> offers_;
};

inline bool has_many_actions(const srmab::Trial& trial) {
  return std::ranges::any_of(std::span(trial.abi().action_sets, trial.abi().action_set_count),
                             [](const srmab_action_set& set) { return set.count > 2; });
}
