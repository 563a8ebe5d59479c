#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

namespace srmab {

// How this program was started: on its own, or by the Python package.
struct Invocation {
  fs::path prefix;                   // holds lib/, include/ and share/
  std::vector<std::string> program;  // starts it again, from anywhere
  std::vector<std::string> typed;    // starts it again, from the same shell
  std::vector<std::string> words;    // its arguments
};

// Takes over the process's signals, and returns its exit status.
int run_command_line(Invocation how);
const Invocation& invocation();

}  // namespace srmab
