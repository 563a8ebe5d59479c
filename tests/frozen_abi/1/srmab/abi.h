/* The srmab plugin ABI. This header is its manual; <srmab/plugin.hpp> wraps it for C++.
 *
 * A plugin is a shared library that exports one symbol, srmab_plugin_entry, and is either a
 * policy or an arrival process. "The host" is the program that loads it.
 *
 * CALL ORDER
 *   srmab_plugin_entry        once, at load
 *     configure               once for each set of parameter values
 *       start                 once for each trial
 *         a policy, each day: depart, arrive, decide, observe
 *         an arrival process: next, until it runs out
 *       finish
 *     release
 *   A day with no arms has no decide. depart, arrive and observe are skipped when they have
 *   nothing to tell, and arms still present at the end do not depart. `srmab plan` replays a
 *   history through arrive and observe and then calls decide once, so days may pass without it;
 *   during that replay, only the rows that a call is about have current beliefs and horizons.
 *
 * THREADS
 *   Trials run in parallel, so start is called on one configuration from many threads at once:
 *   treat a configuration as read-only. Calls on one instance never overlap. Keep nothing in
 *   globals: a trial must give the same result alone, in any order and on any thread.
 *
 * POINTERS
 *   What the host passes in is valid until that call returns, except that srmab_trial lasts until
 *   finish. What srmab_plugin_entry returns lasts until the library is unloaded.
 *
 * ERRORS
 *   A callback returns NULL, or a message that stays valid until the thread's next call into the
 *   plugin. No exception or longjmp may cross the boundary.
 *
 * GROWTH
 *   A later version only appends: fields to the end of a struct, values to an enum. A host loads
 *   every plugin whose abi_version is at most its own, and reads only the fields of that version.
 *   Structs that may grow are reached by pointer, never nested or put in arrays; the few marked
 *   "fixed" never grow. A feature that changes what existing fields mean, such as more states or
 *   actions, is offered only to plugins that ask for it through an appended field.
 */
#ifndef SRMAB_ABI_H
#define SRMAB_ABI_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRMAB_ABI_VERSION 1
#define SRMAB_EXPORT __attribute__((visibility("default")))

/* ---- Parameters ---------------------------------------------------------------------------- */

enum srmab_type {
  SRMAB_REAL = 0,
  SRMAB_INTEGER = 1,
  SRMAB_BOOLEAN = 2,
  SRMAB_TEXT = 3,
  SRMAB_FILE = 4, /* The host resolves the path, and reruns trials when the file changes. */
  SRMAB_REAL_LIST = 5
};

/* The one declaration from which the host parses, checks and explains a parameter. */
typedef struct srmab_parameter {
  const char* name;
  const char* help;
  int32_t type;         /* an srmab_type */
  const char* fallback; /* the default as text, "1, 2" for a list; NULL if it is required */
  double min, max;      /* inclusive, for numbers; ignored unless min < max */
  const char* choices;  /* "this|that" limits a text; or NULL */
} srmab_parameter;

typedef struct srmab_value {
  double number;    /* SRMAB_REAL, SRMAB_INTEGER, and SRMAB_BOOLEAN as 0 or 1 */
  const char* text; /* SRMAB_TEXT and SRMAB_FILE */
  const double* list;
  size_t list_size;
} srmab_value;

/* The host's reader of CSV files. Cells are addressed by column name and row, from 0. */
typedef struct srmab_table srmab_table;
typedef struct srmab_table_reader {
  /* `options` holds name, value, name, value, ..., NULL: encoding, delimiter, decimal and
   * date_order, as in a scenario. The header is the first row that has the column `key`. */
  const char* (*open)(const char* path, const char* key, const char* const* options,
                      srmab_table** table);
  void (*close)(srmab_table* table);
  size_t (*rows)(const srmab_table* table);
  size_t (*line)(const srmab_table* table, size_t row); /* in the file, from 1 */
  int32_t (*has)(const srmab_table* table, const char* column);
  /* Each fills one value a row, NaN for an empty cell. A date is its days since 1970-01-01. */
  const char* (*numbers)(const srmab_table* table, const char* column, double* values);
  const char* (*days)(const srmab_table* table, const char* column, double* values);
} srmab_table_reader;

typedef struct srmab_setup {
  const srmab_value* const* values; /* checked, and in the order of the declarations */
  const srmab_table_reader* tables;
} srmab_setup;

/* ---- Trials -------------------------------------------------------------------------------- */

/* Fixed. */
typedef struct srmab_model {
  double discount;
  int32_t full_observation; /* nonzero: every state is seen every day, so beliefs are 0 or 1 */
} srmab_model;

/* Fixed. run calls task(data, 0) ... task(data, tasks - 1), on idle threads if there are any,
 * and returns when all have finished. */
typedef struct srmab_workers {
  void (*run)(void* context, size_t tasks, void (*task)(void* data, size_t i), void* data);
  void* context;
} srmab_workers;

typedef struct srmab_trial {
  uint64_t number;
  uint64_t stream; /* this trial's source of luck for the plugin: see srmab_random_bits */
  int32_t days;
  double dropout; /* the daily chance that an arm leaves unannounced */
  srmab_model model;
  srmab_workers workers;
  /* The budget on any day, were `present` arms there. Pass budget_context first. */
  uint64_t (*budget)(const void* context, int32_t day, uint64_t present);
  const void* budget_context;
} srmab_trial;

/* The 64 random bits at a position of a stream (SplitMix64). They also serve as a new stream. */
static inline uint64_t srmab_random_bits(uint64_t stream, uint64_t position) {
  uint64_t z = stream + (position + 1) * UINT64_C(0x9E3779B97F4A7C15);
  z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
  z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
  return z ^ (z >> 31);
}

/* ---- Policies ------------------------------------------------------------------------------ */

/* Fixed. Columns of `count` rows, one row an arm. */
typedef struct srmab_arms {
  size_t count;
  const double* p01_passive; /* the chance of state 1 tomorrow, by today's state and action */
  const double* p11_passive;
  const double* p01_active;
  const double* p11_active;
  const double* belief;   /* the chance of state 1 today */
  const int32_t* horizon; /* reward days after today: 0 on the last day */
} srmab_arms;

/* The arms present, oldest first. An arm's row changes as others leave; its id never does. */
typedef struct srmab_day {
  int32_t day;
  uint64_t budget; /* set for decide and observe */
  srmab_arms arms;
  const uint64_t* id; /* ascending; arms count from 0 in order of arrival */
  /* arm_state_size bytes a row, zeroed on arrival and the policy's to change. The host moves them
   * with memcpy. Row 0 is aligned as a struct of that size needs, up to 16 bytes. */
  void* arm_state;
  uint64_t tie_stream; /* of equal scores, the greater srmab_random_bits(tie_stream, id) wins */
} srmab_day;

enum srmab_explain { SRMAB_EXPLAIN_NONE = 0, SRMAB_EXPLAIN_CHOSEN = 1, SRMAB_EXPLAIN_ALL = 2 };

/* A policy either scores every row or chooses rows itself. */
typedef struct srmab_decision {
  /* To score: fill this, one value a row and no NaN. The host pulls the highest scores above
   * pull_above, which starts as minus infinity, up to the budget. */
  double* score;
  double pull_above;
  /* To choose: set chooses to 1 and list distinct rows, at most the budget, in memory of your own
   * that stays valid until the next call on this instance. */
  int32_t chooses;
  const uint32_t* chosen;
  size_t chosen_count;
  /* An srmab_explain: the rows for which someone is watching. A policy that chooses may then fill
   * their scores too. Its choice must not depend on this. */
  int32_t explain;
} srmab_decision;

/* Any callback but decide may be NULL. */
typedef struct srmab_policy {
  size_t arm_state_size;
  const char* (*decide)(void* instance, const srmab_day* day, srmab_decision* decision);
  /* The rows from `first` on are new. */
  const char* (*arrive)(void* instance, const srmab_day* day, size_t first);
  /* rows[i] was pulled and found in states[i]. Beliefs are still those that decide saw. */
  const char* (*observe)(void* instance, const srmab_day* day, const uint32_t* rows,
                         const uint8_t* states, size_t count);
  /* These rows are about to go. */
  const char* (*depart)(void* instance, const srmab_day* day, const uint32_t* rows, size_t count);
} srmab_policy;

/* ---- Arrival processes --------------------------------------------------------------------- */

typedef struct srmab_arrival {
  int64_t day; /* never before the last batch's; srmab_trial.days or later ends the arrivals */
  int64_t count;
  int64_t lifetime; /* days present; 0 takes the scenario's */
} srmab_arrival;

typedef struct srmab_arrivals {
  /* Fills in the next batch. It starts as "no more", so leaving it alone ends the arrivals. */
  const char* (*next)(void* instance, srmab_arrival* batch);
} srmab_arrivals;

/* ---- The plugin ---------------------------------------------------------------------------- */

typedef struct srmab_plugin {
  uint32_t abi_version; /* SRMAB_ABI_VERSION; first in every version */
  const char* name;     /* letters, digits, _ and - */
  const char* summary;
  const srmab_parameter* const* parameters;
  size_t parameter_count;
  /* Any of these may be NULL. Without configure the configuration is NULL; without start the
   * instance is the configuration. An error from configure is reported as bad input. */
  const char* (*configure)(const srmab_setup* setup, void** configuration);
  void (*release)(void* configuration);
  const char* (*start)(const void* configuration, const srmab_trial* trial, void** instance);
  void (*finish)(void* instance);
  /* Exactly one of these is set. */
  const srmab_policy* policy;
  const srmab_arrivals* arrivals;
} srmab_plugin;

SRMAB_EXPORT const srmab_plugin* srmab_plugin_entry(void);

#ifdef __cplusplus
}
#endif
#endif
