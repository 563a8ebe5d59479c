#include "plugin_check/check.hpp"
#include "support/text.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

void check(const Arguments& arguments) {
  const Catalog ours = our_plugins();
  const CheckRequest request{arguments.operands.front(), arguments.all("set"),
                             arguments.real("timeout", 0.01, 1e6, 10), &ours,
                             arguments.text("scenario", "")};
  const int failures =
      check_plugin(request, [](const std::string& line) { write_output(line + "\n"); });
  if (failures > 0)
    throw Failure("the plugin failed {}", counted(static_cast<std::uint64_t>(failures), "check"));
  write_output("The plugin passed.\n");
}

}  // namespace

Command check_plugin_command() {
  return {"check-plugin",
          "FILE [OPTIONS]",
          "Tests a .so or .py plugin against the contract, in child processes.",
          1,
          1,
          {{"set", "PARAMETER=VALUE...", "a parameter of the plugin"},
           {"scenario", "FILE", "tests it on the world and population of that scenario"},
           {"timeout", "SECONDS", "the time limit of each check; default 10"}},
          check};
}

}  // namespace srmab
