#include <srmab/relaxation.h>

#include <map>
#include <memory>
#include <srmab/detail/errors.hpp>
#include <srmab/detail/market_rows.hpp>
#include <tuple>

#include "arms/tabular/bound_spend.hpp"
#include "arms/tabular/tabular.hpp"
#include "simulation/arm_store.hpp"
#include "simulation/intake.hpp"
#include "simulation/luck.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// In coefficients of the linear programme. docs/bound.md states them.
constexpr std::uint64_t largest_solved = 100'000, largest_searched = 50'000'000;
constexpr std::int32_t tabular_rounds = 200;

void check_bound_size(std::uint64_t coefficients) {
  if (coefficients > largest_searched)
    throw BadInput(
        "upper_bound: the relaxation of these arms is past the limit of {} coefficients; use fewer "
        "days, models or states, or shorter stays",
        with_commas(largest_searched));
}

// The arms expected in each class, before their first states are drawn.
class TabularClasses {
 public:
  void add(const TrialContext& trial, const TabularArms& kind, const Batch& batch) {
    ArmStore store(kind.columns().widths());
    const ArmRows arms = store.append(batch.count);
    draw_arms(trial, batch, arms);

    std::map<std::tuple<std::uint32_t, std::uint32_t, std::int32_t>, double> counts;
    std::vector<std::uint32_t> models(rows_per_piece), starts(rows_per_piece);
    for (std::size_t at = 0; at < arms.count; at += rows_per_piece) {
      const ArmRows piece = arms.slice(at, std::min(arms.count, at + rows_per_piece));
      kind.draw_origins(trial, {piece.id, piece.count}, models.data(), starts.data());
      for (std::size_t i = 0; i < piece.count; ++i)
        ++counts[{models[i], starts[i], piece.horizon[i]}];
    }
    for (const auto& [key, count] : counts) {
      const auto [model, start, horizon] = key;
      const std::vector<double>& chances = kind.list().starts[start];
      for (std::uint32_t state = 0; state < chances.size(); ++state)
        if (chances[state] != 0)
          rows_.add(model, state, horizon, batch.day, count * chances[state]);
      check_bound_size(5 * rows_.size());  // a class has at least five coefficients
    }
  }

  srmab_tabular_market market(const World& world, const TabularArms& kind) const {
    return rows_.market(kind.set().models(), static_cast<std::size_t>(world.days), world.dropout);
  }

  bool operator==(const TabularClasses&) const = default;

 private:
  detail::TabularMarketRows rows_;
};

// The Lagrangian dual at some prices, which are the budgets' Lagrange multipliers.
struct DualBound {
  double benefit = 0;
  bool is_optimal = false;
};

DualBound dual_bound(const srmab_tabular_market& market) {
  std::uint64_t size = 0;
  detail::throw_if(srmab_relaxation_size(&market, &size));
  check_bound_size(size);
  DualBound bound;
  std::vector<double> prices(market.days);
  if (size <= largest_solved) {
    srmab_solver* made = nullptr;
    detail::throw_if(srmab_solver_new(&made));
    const std::unique_ptr<srmab_solver, void (*)(srmab_solver*)> solver(made, srmab_solver_free);
    bound.is_optimal =
        srmab_solver_solve(made, &market, prices.data(), nullptr, &bound.benefit) == nullptr;
  }
  if (!bound.is_optimal)
    detail::throw_if(
        srmab_search_prices(&market, tabular_rounds, 1, prices.data(), &bound.benefit));
  return bound;
}

// A bound with all that it depends on.
struct CachedBound {
  std::weak_ptr<const ArmKind> kind;
  double dropout = 0;
  TabularClasses classes;
  SpendLimits limits;
  DualBound bound;
};

}  // namespace

Outcome TabularArms::bound(const TrialContext& trial) const {
  const World& world = *trial.world;
  Outcome outcome;
  TabularClasses classes;
  ArrivalFeed feed(trial);
  while (const auto batch = feed.next()) {
    check_arm_limit(outcome.arms += batch->count, batch->day);
    classes.add(trial, *this, *batch);
  }
  srmab_tabular_market market = classes.market(world, *this);
  SpendLimits limits = spend_limits(world, market);
  market.least = limits.least.data();
  market.most = limits.most.data();

  // Trials often differ only in their luck, over which the bound is an expectation.
  static thread_local CachedBound last;
  if (last.kind.lock() != world.arms || last.dropout != world.dropout || last.classes != classes ||
      last.limits != limits) {
    const DualBound bound = dual_bound(market);
    last = {world.arms, world.dropout, std::move(classes), std::move(limits), bound};
  }
  outcome.benefit = last.bound.benefit;
  if (!last.bound.is_optimal)
    outcome.warnings.emplace_back(
        "the relaxation is too much for the simplex method, so its prices were "
        "searched for; the bound holds, but may be a little loose");
  return outcome;
}

}  // namespace srmab
