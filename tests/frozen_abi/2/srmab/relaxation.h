/* The relaxation of tabular arms, in which budgets hold only on average, from libsrmab_index.
 * docs/bound.md defines it.
 *
 * Every function returns NULL or an error message, and may be called from many threads at once,
 * each with a solver of its own. Nothing is discounted. These functions and structs never change.
 */
#ifndef SRMAB_RELAXATION_H
#define SRMAB_RELAXATION_H

#include <srmab/tabular.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Arms that share a budget on each of `days` days. Rows of one model that leave on the same day
 * are planned together, so the work grows with the number of such cohorts, not of rows. */
typedef struct srmab_tabular_market {
  const srmab_tabular_model* models;
  size_t model_count;
  srmab_tabular_arms arms;  /* as on their first day */
  const int32_t* first_day; /* below days; NULL: all 0 */
  const double* weight;     /* how many arms a row stands for; NULL: all 1 */
  size_t days;
  const double* least; /* each day's spend, cut to what its arms can cost; NULL: all 0 */
  const double* most;  /* NULL: no limit */
  double dropout;
  double later_price; /* what an arm that outlasts the days then pays for a unit of cost */
} srmab_tabular_market;

/* Below, `prices` has one value a day, and `benefit` is the upper bound that they prove on the
 * expected reward beyond that of never acting, less what is paid after the days. `shares` and
 * `gains` are [row][action], as wide as the most actions of any model, and 0 where there is none.
 */

/* Counts the coefficients of the linear programme. A round of search takes time in proportion, and
 * a solve about as the square. */
SRMAB_EXPORT const char* srmab_relaxation_size(const srmab_tabular_market* market, uint64_t* size);

/* Solves by the simplex method, starting from the basis at which this solver last stopped. Which
 * of several optima it finds depends on that history, so give each trial its own. */
typedef struct srmab_solver srmab_solver;
SRMAB_EXPORT const char* srmab_solver_new(srmab_solver** solver);
/* `shares` divides each row among the actions on its first day. It may be NULL. */
SRMAB_EXPORT const char* srmab_solver_solve(srmab_solver* solver,
                                            const srmab_tabular_market* market, double* prices,
                                            double* shares, double* benefit);
SRMAB_EXPORT void srmab_solver_free(srmab_solver* solver);

/* Improves `prices` over `rounds` rounds. `step` is about how far off they are, as a share of what
 * a typical action gains: 1 if they are a guess. */
SRMAB_EXPORT const char* srmab_search_prices(const srmab_tabular_market* market, int32_t rounds,
                                             double step, double* prices, double* benefit);

/* Fills each action's value less that of action 0 on the row's first day, that day's action being
 * free. */
SRMAB_EXPORT const char* srmab_action_gains(const srmab_tabular_market* market,
                                            const double* prices, double* gains);

/* Finds the one price at which the arms, over their whole stays, spend as much for each arm and
 * day as the market's days allow. */
SRMAB_EXPORT const char* srmab_long_run_price(const srmab_tabular_market* market, double* price);

/* The best steady state of weight[m] arms of each model m that stay for ever, and together spend
 * from `least` to `most` a day. Fills each model's [state][action] in turn with shares of its
 * arms. */
SRMAB_EXPORT const char* srmab_steady_state(const srmab_tabular_model* models, size_t model_count,
                                            const double* weight, double least, double most,
                                            double* shares);

#ifdef __cplusplus
}
#endif
#endif
