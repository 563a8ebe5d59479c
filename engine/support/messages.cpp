#include "support/messages.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cstdio>
#include <utility>

namespace srmab {
namespace {

std::atomic<bool> silenced = false;
thread_local const Listener::Hear* listening = nullptr;

}  // namespace

void set_quiet(bool quiet) { silenced = quiet; }
bool is_quiet() { return silenced; }

void note(std::string_view text) {
  if (listening != nullptr) return (*listening)(text, false);
  if (!silenced) std::fputs(fmt::format("{}\n", text).c_str(), stderr);
}

void warn(std::string_view text) {
  if (listening != nullptr) return (*listening)(text, true);
  std::fputs(fmt::format("warning: {}\n", text).c_str(), stderr);
}

Listener::Listener(Hear hear) : hear_(std::move(hear)), outer_(std::exchange(listening, &hear_)) {}

Listener::~Listener() { listening = outer_; }

}  // namespace srmab
