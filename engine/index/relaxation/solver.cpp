#include "index/relaxation/solver.hpp"

#include <numeric>

#include "index/relaxation/price_search.hpp"

namespace srmab::relaxation {
namespace {

void read_shares(const Market& market, const LinearProgramme::Solution& solution,
                 std::span<const double> prices, Subproblems& subproblems,
                 std::span<double> shares) {
  std::fill(shares.begin(), shares.end(), 0);
  std::size_t column = 0;
  for (std::size_t i = 0; i < market.cohorts.size(); ++i) {
    const Cohort& cohort = market.cohorts[i];
    const Chain& chain = market.chains[cohort.model];
    subproblems.plan(i, prices, 0);
    for (const Entrant& entrant : cohort.entrants) {
      const double* arms =
          &solution.values[column + (entrant.day - cohort.first) * chain.choices() +
                           entrant.state * chain.actions];
      double* share = &shares[entrant.row * market.width];
      double sum = 0;
      for (std::size_t action = 0; action < chain.actions; ++action)
        sum += share[action] = std::max(0.0, arms[action]);
      if (sum == 0)  // a row of no weight does what is best at the prices
        sum = share[chain.winner(entrant.state, subproblems.wins(entrant.day))] = 1;
      for (std::size_t action = 0; action < chain.actions; ++action) share[action] /= sum;
    }
    column += (cohort.end - cohort.first) * chain.choices();
  }
}

}  // namespace

const Solver::Block* Solver::block_for(const Cohort& cohort, const Chain& chain) const {
  const auto found = blocks_.find({cohort.model, cohort.end + cohort.later_days});
  if (found == blocks_.end()) return nullptr;
  const Block& block = found->second;
  return block.states == chain.states && block.actions == chain.actions ? &block : nullptr;
}

void Solver::add_cohort(const Market& market, const Cohort& cohort, const Subproblems& subproblems,
                        Units units, LinearProgramme& programme) const {
  const Chain& chain = market.chains[cohort.model];
  const Block* block = block_for(cohort, chain);
  std::vector<double> entering((cohort.end - cohort.first) * chain.states);
  for (const Entrant& entrant : cohort.entrants)
    entering[(entrant.day - cohort.first) * chain.states + entrant.state] +=
        entrant.weight / units.arms;
  std::vector<double> terminal(subproblems.values(cohort.end),
                               subproblems.values(cohort.end) + chain.states);
  const double least_terminal = *std::min_element(terminal.begin(), terminal.end());
  for (double& value : terminal) value -= least_terminal;

  for (std::size_t day = cohort.first; day < cohort.end; ++day) {
    const bool known = block != nullptr && day >= block->first && day < block->end;
    const bool last = day + 1 == cohort.end;
    const std::size_t first_row = programme.rows();
    for (std::size_t state = 0; state < chain.states; ++state) {
      const std::size_t node = known ? (day - block->first) * chain.states + state : 0;
      const double arms = entering[(day - cohort.first) * chain.states + state];
      programme.add_row(arms, arms, known && block->slack[node]);
      for (std::size_t action = 0; action < chain.actions; ++action) {
        const std::size_t choice = state * chain.actions + action;
        programme.add_column(
            (last ? chain.q_value(choice, terminal.data()) : chain.reward[choice]) / units.reward,
            known ? block->basic[node * chain.actions + action]
                  : action == chain.winner(state, subproblems.wins(day)));
        programme.add_coefficient(day, chain.cost[action] / units.cost);
        programme.add_coefficient(first_row + state, 1);
        if (last) continue;
        for (const Chain::Move& move : chain.moves(choice))
          programme.add_coefficient(first_row + chain.states + move.next, -move.chance);
      }
    }
  }
}

void Solver::remember(const Market& market, const LinearProgramme::Solution& solution) {
  const auto take = [](auto& from, std::size_t count) {
    const auto begin = std::exchange(from, from + static_cast<std::ptrdiff_t>(count));
    return std::vector<bool>(begin, from);
  };
  auto slack = solution.slack.begin(), basic = solution.basic.begin();
  slack_days_ = take(slack, market.days);
  blocks_.clear();
  for (const Cohort& cohort : market.cohorts) {
    const Chain& chain = market.chains[cohort.model];
    const std::size_t days = cohort.end - cohort.first;
    blocks_[{cohort.model, cohort.end + cohort.later_days}] = {cohort.first,
                                                               cohort.end,
                                                               chain.states,
                                                               chain.actions,
                                                               take(slack, days * chain.states),
                                                               take(basic, days * chain.choices())};
  }
}

void Solver::solve(const Market& market, const Limits& limits, Subproblems& subproblems,
                   std::span<double> prices, std::span<double> shares) {
  std::fill(prices.begin(), prices.end(), 0);
  if (market.cohorts.empty()) return;
  // Where the last basis says nothing, start from each arm's best action at approximate prices.
  if (!last_prices_.empty())
    for (std::size_t day = 0; day < market.days; ++day)
      prices[day] = last_prices_[std::min(day, last_prices_.size() - 1)];
  else
    search_prices(market, limits, subproblems, 50, 1, prices);

  const double most_present = *std::max_element(limits.present.begin(), limits.present.end());
  const Units units{most_present > 0 ? most_present / 1000 : 1, market.most_cost,
                    subproblems.typical_gain()};
  LinearProgramme programme;
  for (std::size_t day = 0; day < market.days; ++day)
    programme.add_row(
        limits.least[day] > 0 ? limits.least[day] / (units.arms * units.cost) : -HUGE_VAL,
        limits.most[day] / (units.arms * units.cost),
        day >= slack_days_.size() || slack_days_[day]);
  for (std::size_t i = 0; i < market.cohorts.size(); ++i) {
    subproblems.plan(i, prices, 0);
    add_cohort(market, market.cohorts[i], subproblems, units, programme);
  }

  const LinearProgramme::Solution solution = programme.solve();
  for (std::size_t day = 0; day < market.days; ++day)
    prices[day] = solution.duals[day] * units.reward / units.cost;
  last_prices_.assign(prices.begin(), prices.end());
  remember(market, solution);
  if (!shares.empty()) read_shares(market, solution, prices, subproblems, shares);
}

}  // namespace srmab::relaxation
