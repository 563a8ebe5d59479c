#include <cmath>

#include "support/text.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

std::string allowed_values(const srmab_parameter& parameter) {
  static constexpr std::array types{"number", "whole number", "true or false",
                                    "text",   "file",         "list of numbers"};
  if (parameter.choices != nullptr) return replaced(parameter.choices, "|", ", ");
  std::string text = types.at(static_cast<std::size_t>(parameter.type));
  // The limits of the C++ type are not worth showing.
  constexpr double large = 2e9;
  if (parameter.min < parameter.max && parameter.min > -large)
    text += fmt::format(" from {}", parameter.min);
  if (parameter.min < parameter.max && parameter.max < large)
    text += fmt::format(" to {}", parameter.max);
  return text;
}

std::string describe(const Plugin& plugin) {
  const char* summary = plugin.abi().summary;
  std::string text =
      fmt::format("{} ({}): {}\n    from {}\n", plugin.name(), noun(plugin.kind()),
                  printable(summary != nullptr ? summary : ""), plugin.file().string());
  if (plugin.kind() == PluginKind::policy)
    text += fmt::format("    for {}\n", plugin.arms_served());
  for (const srmab_parameter* parameter : plugin.parameters()) {
    const std::string fallback = parameter->fallback == nullptr ? "required"
                                 : *parameter->fallback == '\0'
                                     ? "optional"
                                     : "default " + printable(parameter->fallback);
    text +=
        fmt::format("    {} ({}; {})\n        {}\n", parameter->name, allowed_values(*parameter),
                    fallback, printable(parameter->help != nullptr ? parameter->help : ""));
  }
  return text;
}

void list(const Arguments& arguments) {
  const Catalog catalog = find_plugins(arguments);
  std::vector<std::string> names, entries;
  for (const PluginKind kind : plugin_kinds)
    for (const std::string& name : catalog.names(kind)) {
      names.push_back(name);
      if (arguments.operands.empty() || arguments.operands.front() == name)
        entries.push_back(describe(*catalog.get(name, kind)));
    }
  if (entries.empty() && !arguments.operands.empty()) {
    const std::string& wanted = arguments.operands.front();
    throw BadInput("unknown plugin {}; {}", in_quotes(wanted), suggestion(wanted, names));
  }
  write_output(joined(entries, "\n"));
}

}  // namespace

Command plugins_command() {
  return {"plugins",
          "[NAME] [OPTIONS]",
          "Lists plugins with their parameters, defaults and origin.",
          0,
          1,
          plugin_options(),
          list};
}

}  // namespace srmab
