// The Lagrange multipliers of <srmab/index.h> and <srmab/relaxation.h>, for srmab._prices.
#include <srmab/index.h>
#include <srmab/relaxation.h>

#include <memory>

#include "python/binding/arrays.hpp"

namespace srmab::python {
namespace {

using Prices = const Array<double>&;
using ByAction = const Array<double, 2>&;

// The five reals of srmab_arms as rows; the horizons, first days and weights; the dropout; and
// whether all states are seen.
using TwoStateArrays = std::tuple<Array<const double, 2>, Array<const std::int32_t>,
                                  Array<const std::int32_t>, Array<const double>, double, bool>;

srmab_market market_over(const TwoStateArrays& arrays, Prices prices) {
  const auto& [reals, horizon, first_day, weight, dropout, is_seen] = arrays;
  const std::size_t n = horizon.size();
  check_lengths(horizon, first_day, weight);
  if (reals.size() != 5 * n) throw BadInput("the columns differ in length");
  const double* p = reals.data();
  return {{n, p, p + n, p + 2 * n, p + 3 * n, p + 4 * n, horizon.data()},
          first_day.data(),
          weight.data(),
          prices.size(),
          nullptr,
          dropout,
          is_seen ? 1 : 0};
}

double fit_prices(const TwoStateArrays& arrays, Reals budget, std::int32_t rounds, double step,
                  Prices prices) {
  check_lengths(prices, budget);
  srmab_market market = market_over(arrays, prices);
  market.budget = budget.data();
  double bound = 0;
  refuse_if(srmab_fit_prices(&market, rounds, step, nullptr, prices.data(), &bound));
  return bound;
}

void priced_gain(const TwoStateArrays& arrays, Prices prices, const Array<double>& out) {
  check_lengths(out, std::get<1>(arrays));
  const srmab_market market = market_over(arrays, prices);
  refuse_if(srmab_priced_gain(&market, prices.data(), nullptr, out.data()));
}

// The models; each row's model, state, horizon, first day and weight; the dropout and later price.
using TabularArrays = std::tuple<std::vector<ModelArrays>, Array<const std::int32_t>,
                                 Array<const std::int32_t>, Array<const std::int32_t>,
                                 Array<const std::int32_t>, Array<const double>, double, double>;

struct TabularMarket {
  // `out` has a number for each row and action.
  TabularMarket(const TabularArrays& arrays, Prices prices, ByAction out)
      : models(models_over(std::get<0>(arrays))) {
    const auto& [unused, model, state, horizon, first_day, weight, dropout, later_price] = arrays;
    check_lengths(model, state, horizon, first_day, weight);
    for (const srmab_tabular_model& each : models)
      if (out.shape(0) != model.size() || out.shape(1) < each.actions)
        throw BadInput("the answer has no room");
    abi = {models.data(),
           models.size(),
           {model.size(), as_unsigned(model), as_unsigned(state), horizon.data()},
           first_day.data(),
           weight.data(),
           prices.size(),
           nullptr,
           nullptr,
           dropout,
           later_price};
  }

  std::vector<srmab_tabular_model> models;
  srmab_tabular_market abi{};
};

// With no rounds it solves, and otherwise it searches.
double relax(const TabularArrays& arrays, Reals least, Reals most, std::int32_t rounds, double step,
             Prices prices, ByAction shares) {
  check_lengths(prices, least, most);
  TabularMarket market(arrays, prices, shares);
  market.abi.least = least.data();
  market.abi.most = most.data();
  double bound = 0;
  srmab_solver* solver = nullptr;
  refuse_if(srmab_solver_new(&solver));
  const std::unique_ptr<srmab_solver, void (*)(srmab_solver*)> owner(solver, srmab_solver_free);
  refuse_if(rounds == 0
                ? srmab_solver_solve(solver, &market.abi, prices.data(), shares.data(), &bound)
                : srmab_search_prices(&market.abi, rounds, step, prices.data(), &bound));
  return bound;
}

void action_gains(const TabularArrays& arrays, Prices prices, ByAction gains) {
  const TabularMarket market(arrays, prices, gains);
  refuse_if(srmab_action_gains(&market.abi, prices.data(), gains.data()));
}

}  // namespace

void bind_prices(nb::module_& module) {
  module.def("fit_prices", fit_prices);
  module.def("priced_gain", priced_gain);
  module.def("relax", relax);
  module.def("action_gains", action_gains);
}

}  // namespace srmab::python
