#include "index/relaxation/market.hpp"

#include <map>
#include <utility>

namespace srmab::relaxation {

Market::Market(const srmab_tabular_market& market)
    : rows(market.arms.count),
      days(market.days),
      dropout(market.dropout),
      later_price(market.later_price),
      chains(market.model_count) {
  require(dropout >= 0 && dropout <= 1, "the dropout is outside 0 to 1");
  require(std::isfinite(later_price), "the later price is not finite");
  for (std::size_t model = 0; model < market.model_count; ++model)
    width = std::max<std::size_t>(width, market.models[model].actions);

  std::map<std::pair<std::size_t, std::size_t>, std::vector<Entrant>> leaving;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t model = market.arms.model[row], state = market.arms.state[row];
    const std::int32_t first_day = market.first_day != nullptr ? market.first_day[row] : 0;
    const double weight = market.weight != nullptr ? market.weight[row] : 1;
    require(model < market.model_count, "an arm's model does not exist");
    require(state < market.models[model].states, "an arm's state is not in its model");
    require(market.arms.horizon[row] >= 0, "a horizon is negative");
    require(first_day >= 0 && std::cmp_less(first_day, days), "a first day is outside the days");
    require(std::isfinite(weight) && weight >= 0, "a weight is negative or not finite");
    const auto day = static_cast<std::size_t>(first_day);
    leaving[{model, day + static_cast<std::size_t>(market.arms.horizon[row]) + 1}].push_back(
        {row, day, state, weight});
  }

  for (auto& [key, entrants] : leaving) {
    const auto [model, gone] = key;
    if (chains[model].states == 0) chains[model] = Chain(market.models[model], dropout);
    most_cost = std::max(most_cost, chains[model].most_cost);
    std::stable_sort(entrants.begin(), entrants.end(),
                     [](const Entrant& a, const Entrant& b) { return a.day < b.day; });
    const std::size_t first = entrants.front().day, end = std::min(gone, days);
    cohorts.push_back({model, first, end, gone - end, std::move(entrants)});
  }
  if (most_cost == 0) most_cost = 1;
}

std::uint64_t Market::coefficients() const {
  std::uint64_t count = 0;
  for (const Cohort& cohort : cohorts)
    count += (cohort.end - cohort.first) * chains[cohort.model].coefficients();
  return count;
}

Limits::Limits(const Market& market, const srmab_tabular_market& given)
    : present(market.days), least(market.days), most(market.days) {
  for (const Cohort& cohort : market.cohorts) {
    auto entrant = cohort.entrants.begin();
    double arms = 0;
    for (std::size_t day = cohort.first; day < cohort.end; ++day) {
      for (; entrant != cohort.entrants.end() && entrant->day == day; ++entrant)
        arms += entrant->weight;
      present[day] += arms;
      most[day] += arms * market.chains[cohort.model].most_cost;
      arms *= 1 - market.dropout;
    }
  }
  for (std::size_t day = 0; day < market.days; ++day) {
    const double low = given.least != nullptr ? given.least[day] : 0;
    const double high = given.most != nullptr ? given.most[day] : HUGE_VAL;
    require(low >= 0 && low <= high, "a day's least spend is negative, NaN or above its most");
    most[day] = std::min(most[day], high);
    least[day] = std::min(most[day], low);
  }
}

double Limits::budget_term(std::span<const double> prices) const {
  double sum = 0;
  for (std::size_t day = 0; day < prices.size(); ++day)
    sum += prices[day] * (prices[day] > 0 ? most[day] : least[day]);
  return sum;
}

}  // namespace srmab::relaxation
