/* A policy for both kinds of arm, a measure and an arrival process in plain C. Between them they
 * use every field that version 2 added to abi.h, and must give the trials in fixtures/release-2.
 * Do not edit them to suit a change to the ABI. The library is the one that its file is named
 * after.
 */
#include <dlfcn.h>
#include <math.h>
#include <srmab/relaxation.h>
#include <stdlib.h>
#include <string.h>

#ifdef FROZEN
_Static_assert(SRMAB_ABI_VERSION == 2, "these are not the frozen headers");
#endif

enum { most_chosen = 16 };

typedef struct {
  const srmab_trial* trial;
  int64_t sum; /* of all that it was shown: whole, so that the order does not count */
  int64_t rows, day;
  uint32_t chosen[most_chosen], actions[most_chosen];
} Plugin;

static void note(Plugin* self, uint64_t place, double value) {
  self->sum += (int64_t)(1 + place % 13) * (isnan(value) ? -7 : (int64_t)(value * 4096 + 0.37));
}

static const char* configure(const srmab_setup* setup, void** configuration) {
  Plugin* self = calloc(1, sizeof *self);
  (void)setup;
  *configuration = self;
  return self == NULL ? "out of memory" : NULL;
}

static const char* accept_trial(const void* configuration, const srmab_trial* trial) {
  (void)configuration;
  return trial->days == 16 ? "not sixteen" : NULL;
}

static void note_model(Plugin* self, const srmab_tabular_model* model) {
  note(self, 0, model->name[0]);
  for (uint32_t row = 0; row < model->states * model->actions; ++row) {
    note(self, row, model->reward[row] + 3 * model->cost[row % model->actions]);
    for (uint32_t next = 0; next < model->states; ++next)
      note(self, row + 2 * next, model->chance[row * model->states + next]);
  }
}

static const char* start(const void* configuration, const srmab_trial* trial, void** instance) {
  Plugin* self = malloc(sizeof *self);
  if (self == NULL) return "out of memory";
  *self = *(const Plugin*)configuration;
  self->trial = trial;
  *instance = self;

  const double facts[] = {trial->exact_budget != 0,    trial->unanswered[0],
                          trial->unanswered[1],        trial->misreport[0],
                          trial->misreport[1],         trial->resting_start != 0,
                          trial->seen_on_arrival != 0, trial->models != NULL};
  for (size_t i = 0; i < sizeof facts / sizeof *facts; ++i) note(self, i, facts[i]);
  for (size_t i = 0; i < trial->group_count; ++i) note(self, i, trial->groups[i][0]);
  for (size_t i = 0; i < trial->feature_count; ++i) note(self, i, trial->features[i][0]);
  for (size_t i = 0; trial->models != NULL && i < trial->model_count; ++i)
    note_model(self, &trial->models[i]);
  return NULL;
}

static const char* report(void* instance, const srmab_recorder* recorder) {
  const Plugin* self = instance;
  return recorder->add(recorder->context, "c_policy_saw", NULL, (double)self->sum);
}

/* ---- The policy ---------------------------------------------------------------------------- */

static const char* score(void* instance, const srmab_day* day, srmab_decision* decision) {
  Plugin* self = instance;
  const srmab_trial* trial = self->trial;
  trial->warn(trial->warn_context, "a warning from C");
  for (size_t row = 0; row < day->arms.count; ++row) {
    for (size_t i = 0; i < trial->feature_count; ++i)
      note(self, day->id[row] + i, day->features[row * trial->feature_count + i]);
    const double group = day->group != NULL ? day->group[row] : 0;
    decision->score[row] = group / 8 - day->arms.belief[row] - ((double*)day->arm_state)[row];
  }
  return NULL;
}

static const char* act(void* instance, const srmab_day* day, srmab_decision* decision) {
  Plugin* self = instance;
  const srmab_trial* trial = self->trial;
  const double* pulls = day->arm_state;
  double left = (double)day->budget;
  size_t count = 0;
  for (uint32_t row = 0; row < day->arms.count && count < most_chosen; ++row) {
    const srmab_tabular_model* model = &trial->models[day->model[row]];
    const uint32_t action = (day->state[row] + (uint32_t)pulls[row]) % model->actions;
    if (action == 0 || model->cost[action] > left) continue;
    left -= model->cost[action];
    self->chosen[count] = row;
    self->actions[count++] = action;
  }
  decision->chooses = 1;
  decision->chosen = self->chosen;
  decision->chosen_count = count;
  decision->actions = self->actions;

  const srmab_tabular_arms oldest = {1, day->model, day->state, day->arms.horizon};
  double index = 0;
  /* It refuses a model with more actions. */
  const char* error = srmab_tabular_index(SRMAB_MYOPIC, trial->model_tables, 1, &oldest, &index);
  note(self, day->id[0], error == NULL ? index : NAN);
  return NULL;
}

static const char* hear(void* instance, const srmab_day* day, const srmab_step* steps,
                        size_t count) {
  for (const srmab_step* step = steps; step != steps + count; ++step) {
    const uint64_t id = day->id[step->row];
    ((double*)day->arm_state)[step->row] += step->action != 0;
    note(instance, id, step->action + 4 * (step->answered != 0));
    note(instance, id + 1, step->state == SRMAB_UNSEEN ? 9 : step->state);
    note(instance, id + 2, step->next);
    note(instance, id + 3, step->reward);
  }
  return NULL;
}

/* ---- The measure --------------------------------------------------------------------------- */

static const char* watch(void* instance, const srmab_truth* truth) {
  const srmab_day* day = truth->day;
  uint16_t* days = day->arm_state;
  note(instance, (uint64_t)day->day, (double)truth->first_new);
  for (size_t row = 0; row < day->arms.count; ++row) {
    ++days[row];
    note(instance, day->id[row], truth->action[row] + 4 * day->state[row]);
    note(instance, day->id[row] + 1, truth->reward[row]);
    note(instance, day->id[row] + 2, truth->benefit[row]);
  }
  for (size_t i = 0; i < truth->pulled_count; ++i) note(instance, i, truth->pulled[i]);
  for (size_t i = 0; i < truth->leaving_count; ++i)
    note(instance, day->id[truth->leaving[i]], days[truth->leaving[i]]);
  return NULL;
}

static const char* report_group(void* instance, const srmab_recorder* recorder) {
  const Plugin* self = instance;
  return recorder->add(recorder->context, "c_measure_saw", "everyone", (double)self->sum);
}

/* ---- The arrival process: a table's rows, from the last to the first ----------------------- */

static const char* read_rows(const srmab_setup* setup, void** configuration) {
  const srmab_table_reader* tables = setup->tables;
  const char* const options[] = {NULL};
  srmab_table* table = NULL;
  const char* error = tables->open(setup->values[0]->text, "joined", options, &table);
  if (error != NULL) return error;

  const size_t rows = tables->rows(table);
  double joined[most_chosen] = {0}, day = 0;
  const int is_sound = rows <= most_chosen && strcmp(tables->heading(table, 1), "joined") == 0 &&
                       tables->heading(table, 14) == NULL &&
                       tables->days(table, "joined", joined) == NULL &&
                       tables->day(table, "2024-03-05", "first_day", &day) == NULL;
  tables->close(table);
  error = is_sound ? configure(setup, configuration) : "the table was misread";
  if (error != NULL) return error;
  Plugin* self = *configuration;
  self->rows = (int64_t)rows;
  self->day = (int64_t)(day - joined[0]);
  return NULL;
}

static const char* next(void* instance, srmab_arrival* batch) {
  Plugin* self = instance;
  if (self->rows == 0) return NULL;
  batch->day = self->day + (self->rows < 4);
  batch->count = 1;
  batch->first_row = self->rows--;
  return NULL;
}

const srmab_plugin* srmab_plugin_entry(void) {
  static const srmab_policy two_state = {
      .arm_state_size = sizeof(double), .decide = score, .hear = hear};
  static const srmab_policy tabular = {
      .arm_state_size = sizeof(double), .decide = act, .hear = hear};
  static const srmab_measure measure = {sizeof(uint16_t), watch};
  static const srmab_arrivals arrivals = {next};
  static const srmab_parameter file = {.name = "file", .help = "a table", .type = SRMAB_FILE};
  static const srmab_parameter* const parameters[] = {&file};
#define SHARED                                                                           \
  .abi_version = SRMAB_ABI_VERSION, .summary = "In C.", .release = free, .start = start, \
  .finish = free
  static const srmab_plugin plugins[] = {
      {SHARED, .name = "c_policy", .configure = configure, .policy = &two_state,
       .tabular_policy = &tabular, .accept = accept_trial, .report = report},
      {SHARED, .name = "c_measure", .configure = configure, .measure = &measure,
       .report = report_group},
      {SHARED, .name = "trace", .parameters = parameters, .parameter_count = 1,
       .configure = read_rows, .arrivals = &arrivals}};

  Dl_info library;
  if (dladdr(plugins, &library) == 0) return NULL;
  for (size_t i = 0; i < sizeof plugins / sizeof *plugins; ++i)
    if (strstr(strrchr(library.dli_fname, '/'), plugins[i].name) != NULL) return &plugins[i];
  return NULL;
}
