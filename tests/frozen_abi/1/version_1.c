/* A plain C policy on the version 1 headers beside it, which never change. Every release must load
 * it. It uses every callback, and chooses as `myopic` does. */
#include <srmab/index.h>
#include <stdlib.h>

typedef struct {
  double scale;
  const srmab_trial* trial;
} Policy;

static const char* configure(const srmab_setup* setup, void** configuration) {
  Policy* policy = calloc(1, sizeof *policy);
  if (policy == NULL) return "out of memory";
  policy->scale = setup->values[0]->number;
  *configuration = policy;
  return NULL;
}

static const char* start(const void* configuration, const srmab_trial* trial, void** instance) {
  Policy* policy = malloc(sizeof *policy);
  if (policy == NULL) return "out of memory";
  *policy = *(const Policy*)configuration;
  policy->trial = trial;
  *instance = policy;
  return NULL;
}

/* An arm's state is its id + 1, which shows whether the host keeps the two together. */
static const char* arrive(void* instance, const srmab_day* day, size_t first) {
  (void)instance;
  uint64_t* state = day->arm_state;
  for (size_t row = first; row < day->arms.count; ++row) {
    if (state[row] != 0) return "a new arm's state is not zero";
    state[row] = day->id[row] + 1;
  }
  return NULL;
}

static const char* depart(void* instance, const srmab_day* day, const uint32_t* rows,
                          size_t count) {
  (void)instance;
  const uint64_t* state = day->arm_state;
  for (size_t i = 0; i < count; ++i)
    if (state[rows[i]] != day->id[rows[i]] + 1) return "an arm has another's state";
  return NULL;
}

static const char* observe(void* instance, const srmab_day* day, const uint32_t* rows,
                           const uint8_t* states, size_t count) {
  for (size_t i = 0; i < count; ++i)
    if (day->arms.belief[rows[i]] == 1 - states[i]) return "an impossible state was observed";
  return depart(instance, day, rows, count);
}

static const char* decide(void* instance, const srmab_day* day, srmab_decision* decision) {
  const Policy* policy = instance;
  const srmab_trial* trial = policy->trial;
  if (day->budget != trial->budget(trial->budget_context, day->day, day->arms.count))
    return "the budget is not as scheduled";
  const char* error =
      srmab_index(SRMAB_MYOPIC, &day->arms, trial->model, &trial->workers, decision->score);
  for (size_t row = 0; error == NULL && row < day->arms.count; ++row)
    decision->score[row] *= policy->scale;
  decision->pull_above = 0;
  return error;
}

const srmab_plugin* srmab_plugin_entry(void) {
  static const srmab_parameter scale = {"scale", "multiplies scores", SRMAB_REAL, "2", 1, 8, NULL};
  static const srmab_parameter* const parameters[] = {&scale};
  static const srmab_policy policy = {sizeof(uint64_t), decide, arrive, observe, depart};
  static const srmab_plugin plugin = {
      SRMAB_ABI_VERSION, "version_1", "Myopic, in C.", parameters, 1, configure, free, start, free,
      &policy,           NULL};
  return &plugin;
}
