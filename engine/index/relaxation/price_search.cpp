#include "index/relaxation/price_search.hpp"

#include <numeric>

namespace srmab::relaxation {
namespace {

// The price moves by `step_size` for each unit that is spent outside the limits, but not across 0,
// where the other limit takes over.
double proximal_step(double price, double step_size, double spend, double least, double most) {
  return std::max(0.0, price + step_size * (spend - most)) +
         std::min(0.0, price + step_size * (spend - least));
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

// Accelerated proximal gradient descent (FISTA) on the dual bound, with backtracking and restarts.
// Many arms are alike, so the bound has kinks at which descent would stall. They are smoothed, less
// in each round.
void search_prices(const Market& market, const Limits& limits, Subproblems& subproblems, int rounds,
                   double step, std::span<double> prices) {
  if (rounds <= 0 || step == 0) return;
  const double smoothing_decay = 1 - std::min(0.1, 7.0 / rounds);
  double smoothing = step * subproblems.typical_gain();
  double step_scale = 1, since_restart = 0;
  std::vector<double> reached(prices.begin(), prices.end()), ahead = reached, tried = reached;
  std::vector<double> spend(market.days);

  for (int round = 0; round < rounds; ++round, smoothing *= smoothing_decay) {
    const double value = subproblems.value(ahead, smoothing, spend);
    double uphill = 0;
    for (int attempt = 0; attempt < 20; ++attempt, step_scale /= 2) {
      double quadratic_bound = value + 1e-13 * std::abs(value);
      uphill = 0;
      for (std::size_t day = 0; day < market.days; ++day) {
        if (limits.present[day] < 1e-100) continue;
        const double step_size =
            step_scale * smoothing / (limits.present[day] * market.most_cost * market.most_cost);
        tried[day] =
            proximal_step(ahead[day], step_size, spend[day], limits.least[day], limits.most[day]);
        const double move = tried[day] - ahead[day];
        quadratic_bound += move * (move / (2 * step_size) - spend[day]);
        uphill -= move * (tried[day] - reached[day]) / step_size;
      }
      if (subproblems.value(tried, smoothing) <= quadratic_bound) break;
    }
    step_scale = std::min(1.2 * step_scale, 1e6);
    since_restart = uphill > 0 ? 0 : since_restart + 1;
    for (std::size_t day = 0; day < market.days; ++day)
      ahead[day] = tried[day] + since_restart / (since_restart + 3) * (tried[day] - reached[day]);
    reached = tried;
  }
  if (subproblems.value(reached, 0) + limits.budget_term(reached) <
      subproblems.value(prices, 0) + limits.budget_term(prices))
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
