#pragma once

#include <functional>
#include <string>

namespace srmab {

struct ChildResult {
  enum class End { returned, failed, refused, hung };
  End end;
  std::string text;  // what it returned, or what went wrong
};

// Runs `body` in a forked process, which is killed after `seconds`. A BadInput counts as refused.
// Call it while this process has one thread.
ChildResult run_in_child(double seconds, const std::function<std::string()>& body);

}  // namespace srmab
