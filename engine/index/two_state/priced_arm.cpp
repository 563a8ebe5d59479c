#include "index/two_state/priced_arm.hpp"

#include <algorithm>
#include <cmath>

namespace srmab {
namespace {
constexpr double impossible = -1e300;
constexpr double negligible = 1e-12;
}  // namespace

PricedArm::PricedArm(const srmab_market& market, const double* prices)
    : market_(&market), prices_(prices), survival_(1 - market.dropout) {}

PricedArm::Choice PricedArm::best_wait(int day, double belief) const {
  Choice best;
  double offset = belief - rest_, survival = 1;
  for (; day < horizon_; ++day) {
    const double reach = steepest_ * std::abs(offset);
    if (survival * (best_at_rest_[day] + reach) <= best.value + negligible) break;
    const double value = survival * (days_[day].at_rest + days_[day].slope * offset);
    if (value > best.value) best = {value, day, rest_ + offset, survival};
    offset = reach < negligible ? 0 : offset * dp_;
    survival *= survival_;
  }
  return best;
}

// The value of a belief on a day that has been solved.
double PricedArm::option_value(int day, double belief) const {
  if (market_->full_observation == 0) return best_wait(day, belief).value;
  const auto& head = days_[day].head;
  return head[0].value + belief * (head[1].value - head[0].value);
}

double PricedArm::solve(std::size_t row) {
  const srmab_arms& arms = market_->arms;
  first_day_ = market_->first_day != nullptr ? market_->first_day[row] : 0;
  horizon_ = arms.horizon[row];
  belief_ = arms.belief[row];
  p01_ = arms.p01_passive[row];
  dp_ = arms.p11_passive[row] - p01_;
  rest_ = dp_ < 1 ? p01_ / (1 - dp_) : 0;
  active_ = {arms.p01_active[row], arms.p11_active[row]};
  const double effect0 = active_[0] - p01_, tilt = active_[1] - active_[0] - dp_;
  const bool observed = market_->full_observation != 0;

  // A pull on the last day gains nothing.
  const auto size = static_cast<std::size_t>(horizon_) + 1;
  if (days_.size() < size) {
    days_.resize(size);
    best_at_rest_.resize(size);
  }
  days_[horizon_] = {};
  best_at_rest_[horizon_] = impossible;
  steepest_ = 0;

  double memory = 1;
  for (int t = horizon_ - 1; t >= 0; --t) {
    Day& day = days_[t];
    const double next0 = days_[t + 1].head[0].value, next1 = days_[t + 1].head[1].value;
    const double price = prices_[first_day_ + t];
    day.mass = {};
    if (observed) {
      // Here a head is a state, and at_rest and slope give active minus passive value.
      const double spread = survival_ * (memory + next1 - next0);
      day.slope = tilt * spread;
      day.at_rest = effect0 * spread - price + day.slope * rest_;
      for (int state = 0; state < 2; ++state) {
        const double net = day.at_rest + day.slope * (state - rest_);
        const double passive = survival_ * (next0 + (p01_ + state * dp_) * (next1 - next0));
        day.head[state] = {passive + std::max(0.0, net), net > 0 ? t : -1};
      }
    } else {
      day.slope = survival_ * (tilt * memory + next1 - next0);
      day.at_rest = survival_ * (effect0 * memory + next0) - price + day.slope * rest_;
      best_at_rest_[t] = std::max(day.at_rest, survival_ * best_at_rest_[t + 1]);
      steepest_ = std::max(steepest_, std::abs(day.slope));
      if (t > 0) day.head = {best_wait(t, active_[0]), best_wait(t, active_[1])};
    }
    memory = 1 + survival_ * dp_ * memory;
  }
  if (observed) return option_value(0, belief_);
  start_ = best_wait(0, belief_);
  return start_.value;
}

double PricedArm::gain() const {
  if (horizon_ == 0) return 0;
  const double pull = days_[0].at_rest + days_[0].slope * (belief_ - rest_) + prices_[first_day_];
  if (market_->full_observation != 0) return pull;
  return pull - survival_ * option_value(1, p01_ + belief_ * dp_);
}

void PricedArm::add_demand(double weight, double* demand) {
  if (market_->full_observation != 0)
    add_demand_observed(weight, demand + first_day_);
  else
    add_demand_on_pull(weight, demand + first_day_);
}

void PricedArm::add_demand_on_pull(double weight, double* demand) {
  const auto follow = [&](const Choice& choice, double mass) {
    if (choice.pull_day < 0) return;
    mass *= choice.survival;
    demand[choice.pull_day] += mass;
    auto& heads = days_[choice.pull_day + 1].mass;
    heads[0] += survival_ * mass * (1 - choice.belief);
    heads[1] += survival_ * mass * choice.belief;
  };
  follow(start_, weight);
  for (int t = 1; t < horizon_; ++t)
    for (int state = 0; state < 2; ++state) follow(days_[t].head[state], days_[t].mass[state]);
}

void PricedArm::add_demand_observed(double weight, double* demand) const {
  std::array mass{weight * (1 - belief_), weight * belief_};
  for (int t = 0; t < horizon_; ++t) {
    double good = 0;
    for (int state = 0; state < 2; ++state) {
      const bool pulled = days_[t].head[state].pull_day >= 0;
      if (pulled) demand[t] += mass[state];
      good += mass[state] * (pulled ? active_[state] : p01_ + state * dp_);
    }
    mass = {survival_ * (mass[0] + mass[1] - good), survival_ * good};
  }
}

}  // namespace srmab
