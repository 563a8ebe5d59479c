#pragma once

#include <string>

namespace srmab {

// In quotes, with escapes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(const std::string& text);

}  // namespace srmab
