/* A user's policy that never pulls, and whose NAME is that of one of our plugins. */
#include <srmab/abi.h>

static const char* decide(void* instance, const srmab_day* day, srmab_decision* decision) {
  (void)instance;
  (void)day;
  decision->chooses = 1;
  return NULL;
}

const srmab_plugin* srmab_plugin_entry(void) {
  static const srmab_policy policy = {.decide = decide};
  static const srmab_plugin plugin = {
      .abi_version = SRMAB_ABI_VERSION, .name = NAME, .policy = &policy};
  return &plugin;
}
