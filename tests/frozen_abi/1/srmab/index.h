/* Whittle indices and Lagrangian prices, from libsrmab_index. docs/model.md defines them.
 *
 * Every function gives the same bits on every CPU and at any thread count, and returns NULL or an
 * error message. `workers` may be NULL. These functions and structs never change.
 */
#ifndef SRMAB_INDEX_H
#define SRMAB_INDEX_H

#include <srmab/abi.h>

#ifdef __cplusplus
extern "C" {
#endif

enum srmab_index_kind {
  SRMAB_MYOPIC = 0,
  SRMAB_INFINITE = 1,
  SRMAB_LINEAR = 2,
  SRMAB_LOGISTIC = 3,
  SRMAB_EXACT = 4
};

/* Fills one index a row. */
SRMAB_EXPORT const char* srmab_index(int32_t kind, const srmab_arms* arms, srmab_model model,
                                     const srmab_workers* workers, double* index);

/* Chooses the highest positive indices, computing no more of them than it must. A ranker serves
 * one trial, whose srmab_trial it keeps. */
typedef struct srmab_ranker srmab_ranker;
SRMAB_EXPORT const char* srmab_ranker_new(int32_t kind, const srmab_trial* trial,
                                          srmab_ranker** ranker);
SRMAB_EXPORT const char* srmab_ranker_decide(srmab_ranker* ranker, const srmab_day* day,
                                             srmab_decision* decision);
SRMAB_EXPORT void srmab_ranker_free(srmab_ranker* ranker);

/* Arms that each pay a day's price for a pull and otherwise plan alone. */
typedef struct srmab_market {
  srmab_arms arms;          /* as on their first day; first_day + horizon < days */
  const int32_t* first_day; /* NULL: all 0 */
  const double* weight;     /* how many arms a row stands for; NULL: all 1 */
  size_t days;
  const double* budget; /* one a day */
  double dropout;
  int32_t full_observation;
} srmab_market;

/* Improves `prices`, one a day, over at most `rounds` rounds, each moving a price by about `step`
 * at first. Sets *bound to the upper bound on expected benefit that the returned prices prove. */
SRMAB_EXPORT const char* srmab_fit_prices(const srmab_market* market, int32_t rounds, double step,
                                          const srmab_workers* workers, double* prices,
                                          double* bound);

/* Fills, for each row, its active minus its passive value on its first day, that day's pull being
 * free. Weights and budgets are not read. */
SRMAB_EXPORT const char* srmab_priced_gain(const srmab_market* market, const double* prices,
                                           const srmab_workers* workers, double* gain);

#ifdef __cplusplus
}
#endif
#endif
