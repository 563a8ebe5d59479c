#include "arms/tabular/bound_spend.hpp"

#include <algorithm>
#include <cmath>
#include <srmab/detail/daily_totals.hpp>

namespace srmab {
namespace {

// No variable with this mean and variance has a greater expected positive part (Scarf's bound).
double most_excess(double mean, double variance) {
  return (mean + std::sqrt(mean * mean + std::max(variance, 0.0))) / 2;
}

}  // namespace

SpendLimits spend_limits(const World& world, const srmab_tabular_market& market) {
  std::vector<double> dearest(market.model_count);
  for (std::size_t i = 0; i < dearest.size(); ++i)
    dearest[i] =
        *std::max_element(market.models[i].cost, market.models[i].cost + market.models[i].actions);
  const double survival = 1 - world.dropout, fraction = world.budget.fraction.value_or(0);
  const auto most_cost = [&](std::size_t row) { return dearest[market.arms.model[row]]; };
  // The square of what one arm's dropout does to the budget less the capacity. The variance of that
  // difference is the sum of swing * (p - p^2), where p is an arm's chance of being present.
  const auto swing = [&](std::size_t row) {
    return (fraction - most_cost(row)) * (fraction - most_cost(row));
  };
  const auto enrolled = detail::expected_arms(market, 1),
             present = detail::expected_arms(market, survival);
  const auto capacity = detail::daily_totals(market, survival, most_cost);
  const auto swings = detail::daily_totals(market, survival, swing),
             squares = detail::daily_totals(market, survival * survival, swing);

  SpendLimits limits;
  for (std::size_t day = 0; day < market.days; ++day) {
    auto most = static_cast<double>(world.budget.on(
        static_cast<std::int32_t>(day), static_cast<std::uint64_t>(std::llround(enrolled[day]))));
    double least = most;  // the relaxation cuts both to what the arms can cost
    if (world.dropout > 0 && enrolled[day] - present[day] > 1e-12 * enrolled[day]) {
      // Rounding a fraction of however many stay moves it by a half at most.
      if (world.budget.fraction) {
        most = std::min(most, std::max(0.0, fraction * present[day]) + 0.5);
        least = fraction * present[day] - 0.5;
      }
      // Those who stay may be too few to take the whole budget.
      least -= most_excess(least - capacity[day], swings[day] - squares[day]);
    }
    limits.least.push_back(world.exact_budget ? std::clamp(least, 0.0, most) : 0);
    limits.most.push_back(most);
  }
  return limits;
}

}  // namespace srmab
