#pragma once

#include <map>
#include <string>

namespace srmab {

const char* program_version();
std::map<std::string, std::string> library_versions();

// Of this program and its index library, as they are on disk, and of the version of CLP that is
// loaded, which decides among a programme's optima.
const std::string& engine_hash();

}  // namespace srmab
