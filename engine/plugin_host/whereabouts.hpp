#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace srmab {

// Which plugin a thread is running, so that a fault can be laid at its door.
struct Whereabouts {
  const char* plugin = "";
  const char* stage = nullptr;  // outside a trial, such as "while loading"
  std::uint64_t trial = 0;
  std::int64_t day = 0;
  const char* replay = nullptr;  // a command that lacks only the trial's number
};

// Marks this thread as being inside a plugin.
class Visit {
 public:
  explicit Visit(const Whereabouts* whereabouts);
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;
  ~Visit();

  static const Whereabouts* current();

 private:
  const Whereabouts* outer_;
};

// "policy 'x' (file) failed in trial 3 on day 7: cause", and how to replay it.
std::string fault_message(const Whereabouts& where, const std::string& cause);

// From now on a plugin that crashes or calls exit is reported in the same words, with status 1.
// They go to standard error, or else bare to that descriptor.
void report_plugin_crashes(std::optional<int> descriptor = {});

}  // namespace srmab
