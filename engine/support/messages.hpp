#pragma once

#include <string_view>

// What the user reads on standard error.
namespace srmab {

// Silences notes, but never warnings.
void set_quiet(bool quiet);
bool is_quiet();

void note(std::string_view text);
void warn(std::string_view text);

}  // namespace srmab
