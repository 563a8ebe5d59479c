#include "index/relaxation/subproblems.hpp"

namespace srmab::relaxation {

Subproblems::Subproblems(const Market& market) : market_(market) {
  std::size_t model = market.chains.size(), days_left = 0;
  for (const Cohort& cohort : market.cohorts) {
    const Chain& chain = market.chains[cohort.model];
    if (cohort.model != model) {
      model = cohort.model;
      days_left = 0;
      tomorrow_.assign(chain.states, 0);
      today_.resize(chain.states);
      wins_.resize(chain.choices());
    }
    for (; days_left < cohort.later_days; ++days_left) {
      chain.step_back(market.later_price, 0, tomorrow_.data(), today_.data(), wins_.data());
      today_.swap(tomorrow_);
    }
    terminal_values_.push_back(tomorrow_);
  }
}

void Subproblems::plan(std::size_t cohort, std::span<const double> prices, double smoothing) {
  const Cohort& planned = market_.cohorts[cohort];
  const Chain& chain = market_.chains[planned.model];
  const std::size_t days = planned.end - planned.first;
  first_ = planned.first;
  states_ = chain.states;
  choices_ = chain.choices();
  values_.resize((days + 1) * states_);
  wins_.resize(days * choices_);
  std::copy(terminal_values_[cohort].begin(), terminal_values_[cohort].end(),
            &values_[days * states_]);
  for (std::size_t day = days; day-- > 0;)
    chain.step_back(prices[first_ + day], smoothing, &values_[(day + 1) * states_],
                    &values_[day * states_], &wins_[day * choices_]);
}

void Subproblems::follow(const Cohort& cohort, std::span<double> spend) {
  const Chain& chain = market_.chains[cohort.model];
  today_.assign(states_, 0);
  tomorrow_.assign(states_, 0);
  auto entrant = cohort.entrants.begin();
  for (std::size_t day = cohort.first; day < cohort.end; ++day) {
    for (; entrant != cohort.entrants.end() && entrant->day == day; ++entrant)
      today_[entrant->state] += entrant->weight;
    for (std::size_t state = 0; state < states_; ++state) {
      double& undecided = today_[state];  // ends as 0, since action 0 takes all that is left
      for (std::size_t action = chain.actions; undecided > 0 && action-- > 0;) {
        const std::size_t choice = state * chain.actions + action;
        const double arms = undecided * wins(day)[choice];
        if (arms == 0) continue;
        undecided -= arms;
        spend[day] += arms * chain.cost[action];
        for (const Chain::Move& move : chain.moves(choice))
          tomorrow_[move.next] += arms * move.chance;
      }
    }
    today_.swap(tomorrow_);
  }
}

double Subproblems::value(std::span<const double> prices, double smoothing,
                          std::span<double> spend) {
  std::fill(spend.begin(), spend.end(), 0);
  double sum = 0;
  for (std::size_t cohort = 0; cohort < market_.cohorts.size(); ++cohort) {
    plan(cohort, prices, smoothing);
    for (const Entrant& entrant : market_.cohorts[cohort].entrants)
      sum += entrant.weight * values(entrant.day)[entrant.state];
    if (!spend.empty()) follow(market_.cohorts[cohort], spend);
  }
  return sum;
}

double Subproblems::never_acting() const {
  double sum = 0;
  std::vector<double> today, tomorrow;
  for (const Cohort& cohort : market_.cohorts) {
    const Chain& chain = market_.chains[cohort.model];
    today.assign(chain.states, 0);
    tomorrow = today;
    std::size_t day = cohort.end + cohort.later_days;
    for (std::size_t i = cohort.entrants.size(); i-- > 0;) {
      const Entrant& entrant = cohort.entrants[i];
      for (; day > entrant.day; --day) {
        today.swap(tomorrow);
        for (std::size_t state = 0; state < chain.states; ++state)
          today[state] = chain.q_value(state * chain.actions, tomorrow.data());
      }
      sum += entrant.weight * today[entrant.state];
    }
  }
  return sum;
}

double Subproblems::dual_bound(std::span<const double> prices, const Limits& limits) {
  return value(prices, 0) - never_acting() + limits.budget_term(prices);
}

void Subproblems::gains(std::span<const double> prices, std::span<double> gains) {
  std::fill(gains.begin(), gains.end(), 0);
  for (std::size_t cohort = 0; cohort < market_.cohorts.size(); ++cohort) {
    plan(cohort, prices, 0);
    const Chain& chain = market_.chains[market_.cohorts[cohort].model];
    for (const Entrant& entrant : market_.cohorts[cohort].entrants) {
      const double* tomorrow = values(entrant.day + 1);
      const std::size_t passive = entrant.state * chain.actions;
      for (std::size_t action = 1; action < chain.actions; ++action)
        gains[entrant.row * market_.width + action] =
            chain.q_value(passive + action, tomorrow) - chain.q_value(passive, tomorrow);
    }
  }
}

double Subproblems::typical_gain() {
  const std::vector<double> free(market_.days);
  double sum = 0, count = 0, largest_value = 0;
  for (std::size_t cohort = 0; cohort < market_.cohorts.size(); ++cohort) {
    plan(cohort, free, 0);
    const Chain& chain = market_.chains[market_.cohorts[cohort].model];
    largest_value = std::max(largest_value, *std::max_element(values_.begin(), values_.end()));
    for (std::size_t day = first_; day < market_.cohorts[cohort].end; ++day)
      for (std::size_t passive = 0; passive < choices_; passive += chain.actions)
        for (std::size_t action = 1; action < chain.actions; ++action, ++count)
          sum += std::abs(chain.q_value(passive + action, values(day + 1)) -
                          chain.q_value(passive, values(day + 1)));
  }
  // Gains far below the values are rounding errors.
  const double gain = std::max(count > 0 ? sum / count : 0, 1e-9 * largest_value);
  return gain > 0 ? gain : 1;
}

}  // namespace srmab::relaxation
