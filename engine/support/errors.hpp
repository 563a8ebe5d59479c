#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace srmab {

// The user can mend this by changing a file or a flag. It exits 2; any other exception exits 1.
class BadInput : public std::runtime_error {
 public:
  template <class... Args>
  explicit BadInput(fmt::format_string<Args...> format, Args&&... args)
      : runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

class Failure : public std::runtime_error {
 public:
  template <class... Args>
  explicit Failure(fmt::format_string<Args...> format, Args&&... args)
      : runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

inline constexpr int exit_failed = 1, exit_bad_input = 2, exit_interrupted = 130;

}  // namespace srmab
