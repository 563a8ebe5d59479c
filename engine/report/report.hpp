#pragma once

#include "support/files.hpp"

namespace srmab {

// Writes report.html and figures/ from the folder's store, and returns the page's path.
fs::path write_report(const fs::path& folder);

}  // namespace srmab
