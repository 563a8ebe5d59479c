#include "arms/tabular/bound_spend.hpp"

#include <algorithm>
#include <cmath>

namespace srmab {
namespace {

// For each day, the sum over the arms enrolled of amount(model) times keep^(nights since arrival).
template <class Amount>
std::vector<double> daily_sums(const srmab_tabular_market& market, double keep, Amount amount) {
  std::vector<double> sums(market.days + 1), kept(market.days + 1, 1);
  for (std::size_t nights = 1; nights <= market.days; ++nights)
    kept[nights] = kept[nights - 1] * keep;
  for (std::size_t row = 0; row < market.arms.count; ++row) {
    const auto first = static_cast<std::size_t>(market.first_day[row]);
    const auto stay = static_cast<std::size_t>(market.arms.horizon[row]) + 1;
    const double brought = market.weight[row] * amount(market.arms.model[row]);
    sums[first] += brought;
    sums[first + stay] -= brought * kept[stay];
  }
  for (std::size_t day = 1; day < market.days; ++day) sums[day] += keep * sums[day - 1];
  return sums;
}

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
  const double keep = 1 - world.dropout, fraction = world.budget.fraction.value_or(0);
  const auto one = [](std::size_t) { return 1.0; };
  // What one arm's leaving does to the budget less what the arms can cost, squared.
  const auto swing = [&](std::size_t i) {
    return (fraction - dearest[i]) * (fraction - dearest[i]);
  };
  const auto enrolled = daily_sums(market, 1, one), present = daily_sums(market, keep, one);
  const auto capacity = daily_sums(market, keep, [&](std::size_t i) { return dearest[i]; });
  const auto swings = daily_sums(market, keep, swing),
             squares = daily_sums(market, keep * keep, swing);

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
