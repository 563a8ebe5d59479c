#pragma once

#include <string>
#include <string_view>

namespace srmab {

// Puts one tab for each run of spaces between cells. The first line is the header. A row with too
// many cells keeps the spaces within a timestamp.
std::string spaces_to_tabs(std::string_view text);

}  // namespace srmab
