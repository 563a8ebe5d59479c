/* The srmab plugin ABI. This header is its manual; <srmab/plugin.hpp> wraps it for C++.
 *
 * A plugin is a shared library that exports one symbol, srmab_plugin_entry, and is a policy, an
 * arrival process, a measure or a world. "The host" is the program that loads it.
 *
 * CALL ORDER
 *   srmab_plugin_entry        once, at load
 *     configure               once for each set of parameter values
 *       accept                once for each scenario that it is to serve, before any trial
 *       start                 once for each trial
 *         episode             before each episode; a trial has srmab_trial.episodes of them
 *         a policy, each day: depart, arrive, decide, observe, hear
 *         an arrival process: next, until it runs out
 *         a world, each day: draw, arrive, allowed, and after the policy's decide, step
 *         a measure: day, after each decide
 *         report              if the trial ran to its end
 *       finish
 *     release
 *   A day with no arms has no decide. depart, arrive and observe are skipped when they have
 *   nothing to tell, and arms still present at the end do not depart. `srmab plan` replays a
 *   history through arrive, observe and hear, and then calls decide once, so days may pass
 *   without it; in that replay, only the rows that a call is about have current beliefs and
 *   horizons.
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
 *   actions, is offered only to plugins that ask for it through an appended field. An appended
 *   field that a plugin leaves zero means what the version before meant.
 *
 *   What is marked "reserved" is offered only to a plugin that makes its promise, and this host
 *   offers none of it: a trial has one episode, no limits, no moves and no script.
 */
#ifndef SRMAB_ABI_H
#define SRMAB_ABI_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRMAB_ABI_VERSION 3
#define SRMAB_EXPORT __attribute__((visibility("default")))

/* Marks an appended field, so that C++ which does not mention it still compiles without warnings.
 */
#if defined(__cplusplus) && __cplusplus >= 201402L
#define SRMAB_OR_ZERO = {}
#else
#define SRMAB_OR_ZERO
#endif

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
  /* Since version 2. A column's name, from 0, and NULL past the last. It lasts until close. */
  const char* (*heading)(const srmab_table* table, size_t column)SRMAB_OR_ZERO;
  /* Reads the parameter `name`, a date or day number of the kind that `days` has found. */
  const char* (*day)(const srmab_table* table, const char* text, const char* name,
                     double* value)SRMAB_OR_ZERO;
} srmab_table_reader;

typedef struct srmab_setup {
  const srmab_value* const* values; /* checked, and in the order of the declarations */
  const srmab_table_reader* tables;
} srmab_setup;

/* ---- Columns, actions and limits, since version 3 ------------------------------------------ */

enum srmab_element { SRMAB_FLOAT64 = 0, SRMAB_INT64 = 1, SRMAB_INT32 = 2, SRMAB_BOOL8 = 3 };

enum { SRMAB_COMMON_COLUMNS = 3 }; /* id, horizon and group */

/* Something that every arm has: a number, or an array of them in C's order. */
typedef struct srmab_column {
  const char* name;
  int32_t element; /* an srmab_element */
  const size_t* shape;
  size_t dimensions;         /* 0 for a number */
  int32_t hidden;            /* nonzero: shown only under srmab_trial.sees_all */
  double min, max;           /* no value is outside these; ignored unless min < max */
  const char* const* labels; /* the names of the values 0, 1, ...; or NULL */
  size_t label_count;
} srmab_column;

/* Fixed. A column's values: a row's start at data + row * stride bytes. NULL if it is not shown. */
typedef struct srmab_cells {
  const void* data;
  size_t stride;
} srmab_cells;

/* Every kind has columns. The first two also fill fields of their own, and have indices. */
enum srmab_arm_kind { SRMAB_TWO_STATE_ARMS = 0, SRMAB_TABULAR_ARMS = 1, SRMAB_OTHER_ARMS = 2 };

/* Fixed. The actions that an arm may have. Action 0 is passive, and costs nothing. */
typedef struct srmab_action_set {
  const char* name; /* of the model that has them; NULL if all arms do */
  size_t count;
  const double* cost; /* [action] */
} srmab_action_set;

/* The most that costs may sum to: ten of 0.1 fit a budget of 1, whatever their rounding. */
static inline double srmab_spendable(double budget) { return budget * (1 + 1e-9) + 1e-9; }

/* Fixed, reserved. A limit beside the budget, today. A row counts against one of the limit's
 * scopes, such as its group. Only a plugin that promises SRMAB_KEEPS_LIMITS is given any. */
typedef struct srmab_limit {
  srmab_cells scope;  /* a uint32_t a row: an index into `left` */
  srmab_cells cost;   /* a double for each of the row's actions */
  const double* left; /* what each scope may still spend in its present window of days */
  int32_t days_left;  /* in that window, after today */
} srmab_limit;

/* Fixed, reserved. A tabular model's chances that are not 0. Those of a state and an action are the
 * entries from first[state * actions + action] to the next such. What they lack of 1 is the chance
 * of leaving. Only a plugin that promises SRMAB_READS_MOVES is given models that need these. */
typedef struct srmab_moves {
  const size_t* first;
  const uint32_t* next;
  const double* chance;
  const double* reward;
} srmab_moves;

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

/* Fixed. How a tabular arm moves and earns. Action 0 is passive, and costs nothing. */
typedef struct srmab_tabular_model {
  const char* name;
  uint32_t states, actions;
  const double* chance; /* [state][action][next state]; each row sums to 1 */
  const double* reward; /* [state][action] */
  const double* cost;   /* [action] */
} srmab_tabular_model;

/* Models with the tables of indices that their arms share: see <srmab/tabular.h>. */
typedef struct srmab_models srmab_models;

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
  /* Since version 2. */
  int32_t exact_budget SRMAB_OR_ZERO;              /* nonzero: the budget is to be spent in full */
  const srmab_tabular_model* models SRMAB_OR_ZERO; /* NULL unless the arms are tabular */
  size_t model_count SRMAB_OR_ZERO;
  const srmab_models* model_tables SRMAB_OR_ZERO; /* of those same models */
  /* Shows the user a text once, however many trials give it, and keeps it with the results. Pass
   * warn_context first. */
  void (*warn)(void* context, const char* text) SRMAB_OR_ZERO;
  void* warn_context SRMAB_OR_ZERO;
  /* For two-state arms, by true state: the chance that a call is not answered, and that an answered
   * one reports the other state. Beliefs allow for both. */
  double unanswered[2] SRMAB_OR_ZERO;
  double misreport[2] SRMAB_OR_ZERO;
  int32_t resting_start
      SRMAB_OR_ZERO; /* nonzero: an arm starts good with its own long-run chance */
  int32_t seen_on_arrival SRMAB_OR_ZERO; /* nonzero: its first belief is its first state */
  /* The names of the arms' groups, of which there is at least one, and of their features. */
  const char* const* groups SRMAB_OR_ZERO;
  size_t group_count SRMAB_OR_ZERO;
  const char* const* features SRMAB_OR_ZERO;
  size_t feature_count SRMAB_OR_ZERO;
  /* Since version 3. */
  int32_t arm_kind SRMAB_OR_ZERO;      /* an srmab_arm_kind */
  const char* arms_noun SRMAB_OR_ZERO; /* for messages, such as "tabular arms" */
  /* The SRMAB_COMMON_COLUMNS; then the kind's own; then the features. */
  const srmab_column* const* columns SRMAB_OR_ZERO;
  size_t column_count SRMAB_OR_ZERO;
  int32_t sees_all SRMAB_OR_ZERO; /* nonzero: this plugin is shown the hidden columns too */
  const srmab_action_set* action_sets SRMAB_OR_ZERO;
  size_t action_set_count SRMAB_OR_ZERO; /* at least 1 */
  const char* label SRMAB_OR_ZERO;       /* the policy's, for a measure from start on; or NULL */
  /* Reserved. Scored episodes count from 0, and those of training from -training_episodes. Only a
   * plugin that promises SRMAB_REMEMBERS lives through more than one. */
  int32_t episode SRMAB_OR_ZERO;
  int32_t episodes SRMAB_OR_ZERO;
  int32_t training_episodes SRMAB_OR_ZERO;
  size_t limit_count SRMAB_OR_ZERO;
  const srmab_moves* moves SRMAB_OR_ZERO; /* one for each model; or NULL, if `models` says it all */
} srmab_trial;

/* The 64 random bits at a position of a stream (SplitMix64). They also serve as a new stream. */
static inline uint64_t srmab_random_bits(uint64_t stream, uint64_t position) {
  uint64_t z = stream + (position + 1) * UINT64_C(0x9E3779B97F4A7C15);
  z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
  z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
  return z ^ (z >> 31);
}

/* ---- Policies ------------------------------------------------------------------------------ */

/* Fixed. Columns of `count` rows, one row an arm. A policy gets them as it is told them. */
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
  /* Since version 2. For tabular arms these two are set, and `arms` has only count and horizon. */
  const uint32_t* model SRMAB_OR_ZERO; /* an index into srmab_trial.models */
  const uint32_t* state SRMAB_OR_ZERO;
  const uint32_t* group
      SRMAB_OR_ZERO; /* an index into srmab_trial.groups; NULL if there is only one */
  const double* features SRMAB_OR_ZERO; /* feature_count a row; NaN where an arm has none */
  /* Since version 3. */
  const srmab_cells* cells SRMAB_OR_ZERO; /* one for each of srmab_trial.columns */
  /* In hear: the same for tomorrow, where the arms' kind knows them by then; or NULL. */
  const srmab_cells* tomorrow SRMAB_OR_ZERO;
  const uint32_t* action_set SRMAB_OR_ZERO; /* an index into srmab_trial.action_sets; NULL: all 0 */
  /* In decide: a byte for each of a row's actions, 0 if it is not allowed today; data is NULL if
   * all are. An arm that may not rest, and is given no action, takes the cheapest that it may. */
  srmab_cells allowed SRMAB_OR_ZERO;
  const srmab_limit* limits SRMAB_OR_ZERO; /* srmab_trial.limit_count of them */
} srmab_day;

enum srmab_explain { SRMAB_EXPLAIN_NONE = 0, SRMAB_EXPLAIN_CHOSEN = 1, SRMAB_EXPLAIN_ALL = 2 };

/* A policy either scores every row or chooses rows itself. */
typedef struct srmab_decision {
  /* To score: fill this, one value a row and no NaN. The host pulls the highest scores above
   * pull_above, which starts as minus infinity, up to the budget. It ignores pull_above under
   * exact_budget. A tabular arm's pull is action 1, and one that costs too much is passed over. */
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
  /* Since version 2, but not for srmab_plugin.policy: an action for each chosen row, or NULL for
   * action 1. Then it is the sum of their costs that must be within the budget. */
  const uint32_t* actions SRMAB_OR_ZERO;
} srmab_decision;

#define SRMAB_UNSEEN (-1)

/* Fixed. What a day showed of an arm. */
typedef struct srmab_step {
  uint32_t row;
  int32_t action;
  int32_t answered;    /* 0 if the action was 0, or was a call that nobody took */
  int32_t state, next; /* today's and tomorrow's, as reported; or SRMAB_UNSEEN */
  double reward;       /* NaN if the state is unseen */
} srmab_step;

/* Any callback but decide may be NULL. */
typedef struct srmab_policy {
  size_t arm_state_size;
  const char* (*decide)(void* instance, const srmab_day* day, srmab_decision* decision);
  /* The rows from `first` on are new. */
  const char* (*arrive)(void* instance, const srmab_day* day, size_t first);
  /* rows[i] was pulled, answered, and reported states[i]. Beliefs are still those that decide saw.
   */
  const char* (*observe)(void* instance, const srmab_day* day, const uint32_t* rows,
                         const uint8_t* states, size_t count);
  /* These rows are about to go. */
  const char* (*depart)(void* instance, const srmab_day* day, const uint32_t* rows, size_t count);
  /* Since version 2. A step for each arm that was pulled, or for every arm if states are seen every
   * day. The columns are still those that decide saw. Only two-state arms have observe too. */
  const char* (*hear)(void* instance, const srmab_day* day, const srmab_step* steps,
                      size_t count)SRMAB_OR_ZERO;
} srmab_policy;

/* ---- Arrival processes --------------------------------------------------------------------- */

typedef struct srmab_arrival {
  int64_t day; /* never before the last batch's; srmab_trial.days or later ends the arrivals */
  int64_t count;
  int64_t lifetime; /* days present; 0 takes the scenario's */
  /* Since version 2. If the arms are consecutive rows of a table, the first of them, from 1. */
  int64_t first_row SRMAB_OR_ZERO;
} srmab_arrival;

typedef struct srmab_arrivals {
  /* Fills in the next batch. It starts as "no more", so leaving it alone ends the arrivals. */
  const char* (*next)(void* instance, srmab_arrival* batch);
} srmab_arrivals;

/* ---- Measures, since version 2 ------------------------------------------------------------- */

/* A day as it truly is, once the policy has decided and before the arms move. */
typedef struct srmab_truth {
  /* With the true probabilities and states. A belief here knows the true state at every call.
   * arm_state is the measure's own. */
  const srmab_day* day;
  /* One a row. The benefit is what today's action is credited with; NaN if there are no credits. */
  const uint32_t* action;
  const double* reward;
  const double* benefit;
  size_t first_new;       /* the rows from here on arrived today */
  const uint32_t* pulled; /* the rows whose action is not 0, ascending */
  size_t pulled_count;
  const uint32_t* leaving; /* those for which this is the last day, the trial's last included */
  size_t leaving_count;
} srmab_truth;

/* A measure gives its numbers through srmab_plugin.report, and serves every kind of arm. */
typedef struct srmab_measure {
  size_t arm_state_size;
  const char* (*day)(void* instance, const srmab_truth* truth);
} srmab_measure;

/* ---- Worlds, since version 3 --------------------------------------------------------------- */

/* Fixed, reserved. In place of luck, while the host finds a world's table: says which of `count`
 * outcomes, with those chances, the row's next draw has. Pass context first. */
typedef struct srmab_script {
  size_t (*pick)(void* context, size_t row, const double* chances, size_t count);
  void* context;
} srmab_script;

/* Some arms, as a world sees them: in draw and arrive those that are new, and otherwise all. */
typedef struct srmab_world_arms {
  const srmab_day* day;  /* with its day, count, horizon, id, group, features and cells */
  const int32_t* tenure; /* days since arrival */
  void* const* state;    /* a packed column for each field, which all but `allowed` may write */
  uint64_t stream; /* an arm's own luck in this call is the stream srmab_random_bits(stream, id) */
  const srmab_script* script; /* NULL, unless the plugin promises SRMAB_FINITE */
  /* In step: today's actions; the rewards, to fill; and zeros, to set for stays that end tonight.
   */
  const uint32_t* action;
  double* reward;
  uint8_t* leaves;
  uint8_t* allowed; /* in allowed: [row][action], to fill */
} srmab_world_arms;

/* What a configured world is like. All that it points to lasts until release. */
typedef struct srmab_world_layout {
  const srmab_column* const* fields;
  size_t field_count;
  const double* cost; /* [action] */
  size_t actions;
  int32_t rowwise; /* nonzero: it promises that a row depends on itself and the parameters alone */
} srmab_world_layout;

typedef struct srmab_world {
  const char* (*lay_out)(const void* configuration, srmab_world_layout* layout);
  /* Gives every field a value: what the arm is. */
  const char* (*draw)(void* instance, const srmab_world_arms* arms);
  /* Sets where it starts. This may be NULL. */
  const char* (*arrive)(void* instance, const srmab_world_arms* arms);
  /* Gives today's rewards, and writes tomorrow's state. */
  const char* (*step)(void* instance, const srmab_world_arms* arms);
  /* NULL if every action is always allowed. */
  const char* (*allowed)(void* instance, const srmab_world_arms* arms);
} srmab_world;

/* ---- The plugin ---------------------------------------------------------------------------- */

/* Takes a trial's named numbers. `group` is NULL for one about the whole trial. Pass context first.
 */
typedef struct srmab_recorder {
  const char* (*add)(void* context, const char* name, const char* group, double value);
  void* context;
} srmab_recorder;

/* Reserved. What a plugin can cope with, beyond what one of version 2 could. */
enum srmab_promise {
  SRMAB_KEEPS_LIMITS = 1, /* its choices keep srmab_day.limits */
  SRMAB_READS_MOVES = 2,  /* it reads srmab_trial.moves where they are given */
  SRMAB_REMEMBERS = 4,    /* its days may start again from 0, after a call of episode */
  SRMAB_FINITE = 8,       /* a world that follows a script, and has finitely many states */
  SRMAB_ROWWISE = 16      /* a policy whose score for a row depends on that row alone */
};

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
  /* A policy sets any of policy, tabular_policy and column_policy. Any other kind sets only its
   * own. */
  const srmab_policy* policy; /* for two-state arms */
  const srmab_arrivals* arrivals;
  /* Since version 2. The callbacks may be NULL. */
  const srmab_policy* tabular_policy SRMAB_OR_ZERO;
  /* An error refuses scenarios like this trial's, as bad input. Its number and luck mean nothing.
   */
  const char* (*accept)(const void* configuration, const srmab_trial* trial)SRMAB_OR_ZERO;
  const char* (*report)(void* instance, const srmab_recorder* recorder)SRMAB_OR_ZERO;
  const srmab_measure* measure SRMAB_OR_ZERO;
  /* Since version 3. This serves any kind of arm for which the policy has no other entry. */
  const srmab_policy* column_policy SRMAB_OR_ZERO;
  const srmab_world* world SRMAB_OR_ZERO;
  uint32_t promises SRMAB_OR_ZERO;                     /* a sum of srmab_promise */
  const char* (*episode)(void* instance)SRMAB_OR_ZERO; /* srmab_trial says which; may be NULL */
} srmab_plugin;

SRMAB_EXPORT const srmab_plugin* srmab_plugin_entry(void);

#ifdef __cplusplus
}
#endif
#endif
