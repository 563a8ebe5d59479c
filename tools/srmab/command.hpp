#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace srmab {

struct Option {
  std::string name;
  std::string
      value;  // what the help calls it; empty for a switch, and ending in "..." if it repeats
  std::string help;
};

using Options = std::vector<Option>;
Options operator+(Options some, const Options& more);

// A parsed command line. A bad value is a BadInput that names its flag.
struct Arguments {
  std::vector<std::string> operands;
  std::vector<std::string> passed_on;  // after "--", for a command that passes options on
  std::map<std::string, std::vector<std::string>> flags;

  bool has(const std::string& flag) const { return flags.contains(flag); }
  std::vector<std::string> all(const std::string& flag) const;
  // Without a fallback the flag is required.
  std::string text(const std::string& flag, const std::optional<std::string>& fallback = {}) const;
  double real(const std::string& flag, double min, double max,
              std::optional<double> fallback = {}) const;
  std::int64_t integer(const std::string& flag, std::int64_t min, std::int64_t max,
                       std::optional<std::int64_t> fallback = {}) const;
  // The first choice is the default.
  std::string one_of(const std::string& flag, const std::vector<std::string>& choices) const;
};

struct Command {
  std::string name, usage, summary;
  std::size_t least_operands, most_operands;
  Options options;
  void (*run)(const Arguments&);
  bool passes_options_on = false;

  // Nothing if the words ask for help.
  std::optional<Arguments> parse(std::vector<std::string> words) const;
  std::string help() const;
};

Command run_command();
Command merge_command();
Command submit_command();
Command report_command();
Command index_command();
Command fit_command();
Command plan_command();
Command plugins_command();
Command new_plugin_command();
Command check_plugin_command();

}  // namespace srmab
