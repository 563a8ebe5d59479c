#pragma once

#include <string>

#include "scenario/settings/node.hpp"

namespace srmab {

// Expands aliases and merge keys. Repeated keys, cycles, second documents and anything past the
// limits are BadInput. `source` is a file's path, or with has_lines off, a flag.
Node parse_yaml(const std::string& text, const std::string& source, bool has_lines = true);

}  // namespace srmab
