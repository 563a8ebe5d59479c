/* Built once for each way in which a library can fail to be a usable plugin. */
#include <srmab/abi.h>

#if defined(NO_ENTRY)
SRMAB_EXPORT int something_else(void) { return 0; }
#else
const char* never_defined(void);

static const char* next(void* instance, srmab_arrival* batch) {
  (void)instance;
  batch->day = 2;
  batch->count = -1;
#if defined(MISSING_SYMBOL)
  return never_defined();
#else
  return NULL;
#endif
}

const srmab_plugin* srmab_plugin_entry(void) {
  static const srmab_arrivals arrivals = {next};
  static srmab_plugin plugin = {
      .abi_version = SRMAB_ABI_VERSION, .name = "negative", .arrivals = &arrivals};
#if defined(NEWER_ABI)
  plugin.abi_version = SRMAB_ABI_VERSION + 1;
#endif
  return &plugin;
}
#endif
