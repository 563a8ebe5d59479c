#include "tools/srmab/command.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <sstream>

#include "scenario/settings/fields.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

namespace po = boost::program_options;

po::options_description describe(const Options& options) {
  po::options_description described("Options", 100, 60);
  for (const Option& option : options) {
    if (option.value.empty())
      described.add_options()(option.name.c_str(), option.help.c_str());
    else
      described.add_options()(option.name.c_str(),
                              po::value<std::string>()->value_name(option.value),
                              option.help.c_str());
  }
  described.add_options()("help,h", "show this help");
  return described;
}

std::vector<po::option> parse_words(const Command& command, const std::vector<std::string>& words) {
  const po::options_description described = describe(command.options);
  try {
    return po::command_line_parser(words)
        .options(described)
        .style(po::command_line_style::unix_style & ~po::command_line_style::allow_guessing)
        .run()
        .options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names{"--help"};
    for (const Option& option : command.options) names.push_back("--" + option.name);
    const std::string typed = split(error.get_option_name(), '=').front();
    throw BadInput("unknown option {}; {}", in_quotes(typed), suggestion(typed, names));
  } catch (const po::error& error) {
    throw BadInput("{}", error.what());
  }
}

// Flags are checked as scenario keys are, and in the same words.
template <class Read>
auto read_flag(const std::string& flag, const std::string& text, Read read) {
  Node node = Node::literal(text);
  node.place = {std::make_shared<std::string>("--" + flag)};
  return read(Value(node, ""));
}

}  // namespace

Options operator+(Options some, const Options& more) {
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

std::vector<std::string> Arguments::all(const std::string& flag) const {
  return has(flag) ? flags.at(flag) : std::vector<std::string>{};
}

std::string Arguments::text(const std::string& flag,
                            const std::optional<std::string>& fallback) const {
  if (has(flag)) return flags.at(flag).front();
  if (fallback) return *fallback;
  throw BadInput("--{} is required", flag);
}

double Arguments::real(const std::string& flag, double min, double max,
                       std::optional<double> fallback) const {
  if (fallback && !has(flag)) return *fallback;
  return read_flag(flag, text(flag), [&](const Value& value) { return value.real(min, max); });
}

std::int64_t Arguments::integer(const std::string& flag, std::int64_t min, std::int64_t max,
                                std::optional<std::int64_t> fallback) const {
  if (fallback && !has(flag)) return *fallback;
  return read_flag(flag, text(flag), [&](const Value& value) { return value.integer(min, max); });
}

std::string Arguments::one_of(const std::string& flag,
                              const std::vector<std::string>& choices) const {
  return read_flag(flag, text(flag, choices.front()),
                   [&](const Value& value) { return value.one_of(choices); });
}

std::optional<Arguments> Command::parse(std::vector<std::string> words) const {
  Arguments arguments;
  if (const auto dashes = std::find(words.begin(), words.end(), "--");
      passes_options_on && dashes != words.end()) {
    arguments.passed_on.assign(dashes + 1, words.end());
    words.erase(dashes, words.end());
  }
  for (const po::option& given : parse_words(*this, words)) {
    if (given.string_key == "help") return std::nullopt;
    const std::string value = given.value.empty() ? "" : given.value.front();
    if (given.string_key.empty()) {
      arguments.operands.push_back(value);
      continue;
    }
    const Option& option = *std::find_if(options.begin(), options.end(), [&](const Option& o) {
      return o.name == given.string_key;
    });
    if (!option.value.empty() &&
        (value.empty() || (given.original_tokens.size() > 1 && value.starts_with("--"))))
      throw BadInput("--{} needs a value", option.name);
    if (arguments.has(option.name) && !option.value.empty() && !option.value.ends_with("..."))
      throw BadInput("--{} is given twice", option.name);
    arguments.flags[option.name].push_back(value);
  }
  if (arguments.operands.size() > most_operands)
    throw BadInput("{} is one argument too many; usage: srmab {} {}",
                   in_quotes(arguments.operands[most_operands]), name, usage);
  if (arguments.operands.size() < least_operands)
    throw BadInput("an argument is missing; usage: srmab {} {}", name, usage);
  return arguments;
}

std::string Command::help() const {
  std::ostringstream text;
  text << "Usage: srmab " << name << ' ' << usage << "\n\n"
       << summary << "\n\n"
       << describe(options);
  return text.str();
}

}  // namespace srmab
