#include "support/folders.hpp"

namespace srmab::test {

fs::path plugin_folder() { return SRMAB_PLUGIN_FOLDER; }
fs::path reference_folder() { return SRMAB_REFERENCE_FOLDER; }

}  // namespace srmab::test
