#pragma once

#include <functional>
#include <string_view>

// What the user reads on standard error.
namespace srmab {

// Silences notes, but never warnings.
void set_quiet(bool quiet);
bool is_quiet();

void note(std::string_view text);
void warn(std::string_view text);

// While it lives, it gets this thread's notes and warnings, and they are not printed.
class Listener {
 public:
  using Hear = std::function<void(std::string_view text, bool is_warning)>;

  // By default they are dropped.
  explicit Listener(Hear hear = [](std::string_view, bool) {});
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener();

 private:
  Hear hear_;
  const Hear* outer_;
};

}  // namespace srmab
