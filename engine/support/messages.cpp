#include "support/messages.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cstdio>

namespace srmab {
namespace {
std::atomic<bool> silenced = false, silences_warnings = false;
}

void set_quiet(bool quiet) { silenced = quiet; }
void silence_everything() { silenced = silences_warnings = true; }
bool is_quiet() { return silenced; }

void note(std::string_view text) {
  if (!silenced) std::fputs(fmt::format("{}\n", text).c_str(), stderr);
}

void warn(std::string_view text) {
  if (!silences_warnings) std::fputs(fmt::format("warning: {}\n", text).c_str(), stderr);
}

}  // namespace srmab
