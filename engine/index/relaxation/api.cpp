// The C interface of <srmab/relaxation.h>.
#include <srmab/relaxation.h>

#include <srmab/detail/errors.hpp>

#include "index/relaxation/price_search.hpp"
#include "index/relaxation/solver.hpp"
#include "index/relaxation/steady_state.hpp"

using srmab::detail::guarded;
namespace relaxation = srmab::relaxation;

struct srmab_solver : relaxation::Solver {};

namespace {

void check_prices(std::span<const double> prices) {
  for (const double price : prices)
    relaxation::require(std::isfinite(price), "a price is not finite");
}

}  // namespace

const char* srmab_relaxation_size(const srmab_tabular_market* market, std::uint64_t* size) {
  return guarded([&] { *size = relaxation::Market(*market).coefficients(); });
}

const char* srmab_solver_new(srmab_solver** solver) {
  return guarded([&] { *solver = new srmab_solver; });
}

const char* srmab_solver_solve(srmab_solver* solver, const srmab_tabular_market* market,
                               double* prices, double* shares, double* benefit) {
  return guarded([&] {
    const relaxation::Market checked(*market);
    const relaxation::Limits limits(checked, *market);
    relaxation::Subproblems subproblems(checked);
    solver->solve(checked, limits, subproblems, {prices, checked.days},
                  {shares, shares != nullptr ? checked.rows * checked.width : 0});
    // Evaluated anew at the prices, so it is a bound by weak duality, whatever CLP's tolerances.
    *benefit = subproblems.dual_bound({prices, checked.days}, limits);
  });
}

void srmab_solver_free(srmab_solver* solver) { delete solver; }

const char* srmab_search_prices(const srmab_tabular_market* market, std::int32_t rounds,
                                double step, double* prices, double* benefit) {
  return guarded([&] {
    const relaxation::Market checked(*market);
    const relaxation::Limits limits(checked, *market);
    check_prices({prices, checked.days});
    relaxation::require(std::isfinite(step) && step >= 0, "the step is negative or not finite");
    relaxation::Subproblems subproblems(checked);
    search_prices(checked, limits, subproblems, rounds, step, {prices, checked.days});
    *benefit = subproblems.dual_bound({prices, checked.days}, limits);
  });
}

const char* srmab_action_gains(const srmab_tabular_market* market, const double* prices,
                               double* gains) {
  return guarded([&] {
    const relaxation::Market checked(*market);
    check_prices({prices, checked.days});
    relaxation::Subproblems(checked).gains({prices, checked.days},
                                           {gains, checked.rows * checked.width});
  });
}

const char* srmab_long_run_price(const srmab_tabular_market* market, double* price) {
  return guarded([&] {
    const relaxation::Market checked(*market);
    *price = long_run_price(checked, relaxation::Limits(checked, *market));
  });
}

const char* srmab_steady_state(const srmab_tabular_model* models, std::size_t model_count,
                               const double* weight, double least, double most, double* shares) {
  return guarded([&] {
    const std::vector<double> found =
        relaxation::steady_state({models, model_count}, {weight, model_count}, least, most);
    std::copy(found.begin(), found.end(), shares);
  });
}
