#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace srmab {

struct Finished {
  bool succeeded;
  std::string output, errors;
};

// As exec takes them: ending in null, and valid while `texts` is.
std::vector<char*> pointers_to(std::vector<std::string>& texts);

// Runs a program from PATH, with no shell, and waits. Nothing means that it is not installed.
// It is not given the variables whose "NAME=value" starts with one of `withheld`.
std::optional<Finished> run_program(std::vector<std::string> command, const std::string& input,
                                    const fs::path& folder = ".",
                                    const std::vector<std::string>& withheld = {});

}  // namespace srmab
