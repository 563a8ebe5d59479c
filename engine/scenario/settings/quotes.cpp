#include "scenario/settings/quotes.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::size_t past_anchor_and_tag(std::string_view text, std::size_t at) {
  while (at < text.size() && (text[at] == '&' || text[at] == '!'))
    at = text.find_first_not_of(" \t\n", text.find_first_of(" \t\n", at));
  return at;
}

std::size_t closing_quote(std::string_view text, std::size_t opening) {
  const char quote = text[opening];
  for (std::size_t at = opening + 1; at < text.size(); ++at) {
    if (quote == '"' ? text[at] == '\\' : text.substr(at).starts_with("''"))
      ++at;
    else if (text[at] == quote)
      return at;
  }
  return nowhere;
}

// As in "trials: 5" or "- exact". `line` has lost its indent.
bool looks_like_an_entry(std::string_view line) {
  const auto* end = std::find_if_not(line.begin(), line.end(), [](char c) {
    return (c >= 'a' && c <= 'z') || is_digit(c) || c == '_' || c == '.';
  });
  const std::string_view rest(end, line.end());
  return line.starts_with("- ") || (end != line.begin() && (rest == ":" || rest.starts_with(": ")));
}

}  // namespace

std::string quote_problem(std::string_view text, std::size_t position) {
  const std::size_t opening = past_anchor_and_tag(text, position);
  if (opening >= text.size() || (text[opening] != '"' && text[opening] != '\'')) return "";
  const std::size_t closing = closing_quote(text, opening);
  if (closing == nowhere) return "the quote that opens here is never closed";

  // A later quote may close it by chance. YAML indents the lines that a text runs on to.
  const std::vector<std::string> lines = split(text.substr(opening, closing - opening), '\n');
  if (lines.size() < 2) return "";
  const std::size_t own_indent = text.substr(text.rfind('\n', opening) + 1).find_first_not_of(' ');
  for (const std::string& line : lines)
    if (const std::size_t indent = line.find_first_not_of(' ');
        indent <= own_indent && looks_like_an_entry(std::string_view(line).substr(indent)))
      return "the quote that opens here takes in the line " + in_quotes(trimmed(line)) +
             "; close the quote, or indent that line if it is part of the text";
  return "";
}

}  // namespace srmab
