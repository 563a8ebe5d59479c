/* Whittle indices of tabular arms, from libsrmab_index. docs/tabular-indices.md defines them.
 *
 * Every function gives the same bits on every CPU, at any thread count and in any order of calls,
 * and returns NULL or an error message. These functions and structs never change.
 */
#ifndef SRMAB_TABULAR_H
#define SRMAB_TABULAR_H

#include <srmab/index.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Checks and copies the models. A scenario's own are ready made, in srmab_trial.model_tables.
 * Indices are worked out when first asked for, and kept; any number of threads may ask at once. */
SRMAB_EXPORT const char* srmab_models_new(const srmab_tabular_model* models, size_t count,
                                          srmab_models** made);
SRMAB_EXPORT void srmab_models_free(srmab_models* models);

/* Columns of `count` rows, one row an arm. */
typedef struct srmab_tabular_arms {
  size_t count;
  const uint32_t* model;
  const uint32_t* state;
  const int32_t* horizon; /* days after today */
} srmab_tabular_arms;

/* Fills one index a row: the subsidy for action 0 at which action 1 is worth no more, whatever it
 * costs. `kind` is an srmab_index_kind. Every model must have two actions. */
SRMAB_EXPORT const char* srmab_tabular_index(int32_t kind, const srmab_models* models,
                                             double discount, const srmab_tabular_arms* arms,
                                             double* index);

/* Fills 1 or 0 for each model. An unindexable model's infinite index is its least crossing. */
SRMAB_EXPORT const char* srmab_indexable(const srmab_models* models, double discount,
                                         int32_t* indexable);

#ifdef __cplusplus
}
#endif
#endif
