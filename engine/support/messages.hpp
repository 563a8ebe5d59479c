#pragma once

#include <string_view>

// What the user reads on standard error.
namespace srmab {

// Silences notes, but never warnings.
void set_quiet(bool quiet);
bool is_quiet();
// For a worker process, whose parent has said it all already.
void silence_everything();

void note(std::string_view text);
void warn(std::string_view text);

}  // namespace srmab
