#include "index/relaxation/price_search.hpp"

#include <numeric>

namespace srmab::relaxation {
namespace {

// The price moves by `pace` for each unit that is spent outside the limits, but not across 0,
// where the other limit takes over.
double adjusted(double price, double pace, double spend, double least, double most) {
  return std::max(0.0, price + pace * (spend - most)) +
         std::min(0.0, price + pace * (spend - least));
}

// What the arms spend for each arm and day of their stays, if every day has the same price.
double spend_at(const Market& market, const std::vector<std::vector<Entrant>>& by_days_left,
                double price) {
  double spend = 0, arm_days = 0;
  for (std::size_t model = 0; model < market.chains.size(); ++model) {
    const Chain& chain = market.chains[model];
    std::vector<double> value(chain.states), next_value = value, cost = value, next_cost = value;
    std::vector<double> wins(chain.choices());
    std::size_t days_left = 0;
    double stay = 0;
    for (const Entrant& entrant : by_days_left[model]) {
      for (; days_left < entrant.day; ++days_left) {
        value.swap(next_value);
        cost.swap(next_cost);
        chain.step_back(price, 0, next_value.data(), value.data(), wins.data());
        for (std::size_t state = 0; state < chain.states; ++state) {
          const std::size_t action = chain.winner(state, wins.data());
          cost[state] =
              chain.cost[action] + chain.expected(state * chain.actions + action, next_cost.data());
        }
        stay = 1 + (1 - market.dropout) * stay;
      }
      spend += entrant.weight * cost[entrant.state];
      arm_days += entrant.weight * stay;
    }
  }
  return spend / arm_days;
}

}  // namespace

// Accelerated proximal gradient descent on the bound. Many arms are alike, so the bound has sharp
// corners at which descent would stall: they are blurred, less in each round.
void search_prices(const Market& market, const Limits& limits, Plans& plans, int rounds,
                   double step, std::span<double> prices) {
  if (rounds <= 0 || step == 0) return;
  const double sharpening = 1 - std::min(0.1, 7.0 / rounds);
  double blur = step * plans.typical_gain();
  double boldness = 1, streak = 0;
  std::vector<double> reached(prices.begin(), prices.end()), ahead = reached, tried = reached;
  std::vector<double> spend(market.days);

  for (int round = 0; round < rounds; ++round, blur *= sharpening) {
    const double value = plans.value(ahead, blur, spend);
    double uphill = 0;
    for (int attempt = 0; attempt < 20; ++attempt, boldness /= 2) {
      double promised = value + 1e-13 * std::abs(value);
      uphill = 0;
      for (std::size_t day = 0; day < market.days; ++day) {
        if (limits.present[day] < 1e-100) continue;
        const double pace =
            boldness * blur / (limits.present[day] * market.most_cost * market.most_cost);
        tried[day] = adjusted(ahead[day], pace, spend[day], limits.least[day], limits.most[day]);
        const double move = tried[day] - ahead[day];
        promised += move * (move / (2 * pace) - spend[day]);
        uphill -= move * (tried[day] - reached[day]) / pace;
      }
      if (plans.value(tried, blur) <= promised) break;
    }
    boldness = std::min(1.2 * boldness, 1e6);
    streak = uphill > 0 ? 0 : streak + 1;
    for (std::size_t day = 0; day < market.days; ++day)
      ahead[day] = tried[day] + streak / (streak + 3) * (tried[day] - reached[day]);
    reached = tried;
  }
  if (plans.value(reached, 0) + limits.bill(reached) < plans.value(prices, 0) + limits.bill(prices))
    std::copy(reached.begin(), reached.end(), prices.begin());
}

double long_run_price(const Market& market, const Limits& limits) {
  const auto total = [](const auto& days) {
    return std::accumulate(days.begin(), days.end(), 0.0);
  };
  const double arm_days = total(limits.present);
  if (arm_days == 0) return 0;

  std::vector<std::vector<Entrant>> by_days_left(market.chains.size());
  double largest_reward = 0;
  for (const Cohort& cohort : market.cohorts)
    for (Entrant entrant : cohort.entrants) {
      entrant.day = cohort.end + cohort.later_days - entrant.day;
      by_days_left[cohort.model].push_back(entrant);
    }
  for (auto& entrants : by_days_left)
    std::stable_sort(entrants.begin(), entrants.end(),
                     [](const Entrant& a, const Entrant& b) { return a.day < b.day; });
  for (const Chain& chain : market.chains)
    for (const double reward : chain.reward) largest_reward = std::max(largest_reward, reward);

  // The answer is the price nearest to 0 at which the spend is within the limits.
  const double least = (1 - 1e-9) * total(limits.least) / arm_days;
  const double most = (1 + 1e-9) * total(limits.most) / arm_days;
  const double if_free = spend_at(market, by_days_left, 0);
  if (if_free >= least && if_free <= most) return 0;
  const auto far_enough = [&](double price) {
    const double spend = spend_at(market, by_days_left, price);
    return if_free > most ? spend <= most : spend >= least;
  };
  double near = 0, far = (if_free > most ? 1 : -1) * largest_reward / market.most_cost;
  for (int doubling = 0; doubling < 40 && !far_enough(far); ++doubling) far *= 2;
  for (int halving = 0; halving < 60 && std::abs(far - near) > 1e-7 * std::abs(far); ++halving) {
    const double middle = (near + far) / 2;
    (far_enough(middle) ? far : near) = middle;
  }
  return far;
}

}  // namespace srmab::relaxation
