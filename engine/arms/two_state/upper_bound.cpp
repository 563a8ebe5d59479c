#include <srmab/index.h>

#include <algorithm>
#include <cmath>
#include <srmab/detail/daily_totals.hpp>
#include <srmab/detail/errors.hpp>
#include <srmab/detail/market_rows.hpp>
#include <utility>

#include "arms/two_state/two_state.hpp"
#include "simulation/arm_store.hpp"
#include "simulation/intake.hpp"

namespace srmab {
namespace {

constexpr std::int32_t search_rounds = 200;

// The trial's arm classes: one weighted row for each set of identical arms.
class TwoStateClasses {
 public:
  void add(std::int32_t day, const TwoStateRows& arms, const TwoStateArms& kind) {
    const auto key = [&](std::size_t i) { return std::pair(arms.horizon[i], arms.p.get(i)); };
    std::vector<std::size_t> order(arms.count);
    for (std::size_t i = 0; i < arms.count; ++i) order[i] = i;
    std::sort(order.begin(), order.end(), [&](auto a, auto b) { return key(a) < key(b); });
    for (std::size_t at = 0, end = 0; at < order.size(); at = end) {
      const std::size_t i = order[at];
      while (end < order.size() && key(order[end]) == key(i)) ++end;
      const double belief = kind.first_belief(arms.p.get(i)), count = static_cast<double>(end - at);
      const FourChances p = as_planned(arms.p.get(i), kind);
      if (kind.seen_on_arrival && !kind.full_observation) {
        push(day, p, arms.horizon[i], 0, count * (1 - belief));
        push(day, p, arms.horizon[i], 1, count * belief);
      } else {
        push(day, p, arms.horizon[i], belief, count);
      }
    }
  }

  srmab_market market(const World& world, const TwoStateArms& kind) const {
    return rows_.market(static_cast<std::size_t>(world.days), world.dropout, kind.full_observation);
  }

 private:
  // Where every state is seen, a call that may go unanswered is simply a weaker call.
  static FourChances as_planned(FourChances p, const TwoStateArms& kind) {
    for (std::size_t state = 0; kind.full_observation && state < 2; ++state)
      p[2 + state] -= (1 - kind.calls.answer[state]) * (p[2 + state] - p[state]);
    return p;
  }

  void push(std::int32_t day, const FourChances& p, std::int32_t horizon, double belief,
            double weight) {
    if (weight != 0) rows_.add(p, belief, horizon, day, weight);
  }

  detail::TwoStateMarketRows rows_;
};

// An upper limit on each day's expected pulls.
std::vector<double> daily_budgets(const World& world, const TwoStateArms& kind,
                                  const srmab_market& market) {
  const std::vector<double> enrolled = detail::expected_arms(market, 1),
                            present = detail::expected_arms(market, 1 - world.dropout);
  std::vector<double> budget(market.days);
  for (std::size_t day = 0; day < market.days; ++day) {
    const double planned = std::round(enrolled[day]);  // arms are whole
    const double expected = std::clamp(present[day], 0.0, planned);
    const auto most =
        world.budget.on(static_cast<std::int32_t>(day), static_cast<std::uint64_t>(planned));
    budget[day] = std::min(static_cast<double>(most), planned);
    // Rounding a fraction of however many stay adds at most a half.
    if (world.budget.fraction)
      budget[day] = std::min(budget[day], *world.budget.fraction * expected + 0.5);
    // Under on_pull both states answer alike, so an unanswered call does and tells nothing.
    if (!kind.full_observation) budget[day] *= kind.calls.answer[0];
  }
  return budget;
}

// The prices, which are the budgets' Lagrange multipliers, are of the order of a pull's daily gain.
double first_step(const srmab_arms& arms) {
  std::vector<double> gain(arms.count);
  detail::throw_if(srmab_index(SRMAB_MYOPIC, &arms, {1, 0}, nullptr, gain.data()));
  double sum = 0;
  for (std::size_t i = 0; i < arms.count; ++i)
    sum += std::max(std::abs(gain[i]), std::abs(arms.p01_active[i] - arms.p01_passive[i]));
  return 0.3 * sum / static_cast<double>(arms.count);
}

}  // namespace

Outcome TwoStateArms::bound(const TrialContext& trial) const {
  const World& world = *trial.world;
  Outcome outcome;
  TwoStateClasses classes;
  ArrivalFeed feed(trial);
  while (const auto batch = feed.next()) {
    check_arm_limit(outcome.arms += batch->count, batch->day);
    ArmStore store(columns().widths());
    const ArmRows arms = store.append(batch->count);
    outcome.unnatural_arms += draw_arms(trial, *batch, arms);
    classes.add(batch->day, TwoStateRows::of(arms), *this);
  }
  if (outcome.arms == 0) return outcome;

  srmab_market market = classes.market(world, *this);
  const std::vector<double> budget = daily_budgets(world, *this, market);
  market.budget = budget.data();
  std::vector<double> prices(market.days);
  detail::throw_if(srmab_fit_prices(&market, search_rounds, first_step(market.arms), &trial.workers,
                                    prices.data(), &outcome.benefit));
  return outcome;
}

}  // namespace srmab
