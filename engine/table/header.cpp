#include "table/header.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "support/text.hpp"
#include "table/records.hpp"
#include "table/spaced.hpp"

namespace srmab {
namespace {

constexpr std::size_t lines_searched = 200;
constexpr std::size_t longest_header = 1 << 20;
constexpr std::array<std::pair<std::string_view, char>, 5> delimiters{
    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"pipe", '|'}, {"space", ' '}}};

std::size_t count_matches(const Records& line, const std::vector<std::string>& expected) {
  std::vector<std::string> names(line.width(0));
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = squeezed_name(line.cell(0, i));
  return static_cast<std::size_t>(
      std::count_if(expected.begin(), expected.end(), [&](const auto& name) {
        return std::find(names.begin(), names.end(), squeezed_name(name)) != names.end();
      }));
}

Header search_lines(std::string_view text, const std::vector<std::string>& expected,
                    const std::string& delimiter_name) {
  Header best;
  text = text.substr(0, longest_header);
  for (std::size_t offset = 0, line = 1; offset < text.size() && line <= lines_searched; ++line) {
    std::size_t end = std::min(text.find('\n', offset), text.size());
    const std::size_t next = end + 1;
    // A heading in quotes may hold a line break.
    const auto is_open = [&] {
      return std::count(text.begin() + offset, text.begin() + end, '"') % 2 != 0;
    };
    for (int extra = 0; extra < 8 && end < text.size() && is_open(); ++extra)
      end = std::min(text.find('\n', end + 1), text.size());

    for (const auto& [name, delimiter] : delimiters) {
      if (delimiter_name != name && (delimiter_name != "auto" || delimiter == ' ')) continue;
      const std::string_view candidate = text.substr(offset, end - offset);
      const Records cells = delimiter == ' ' ? Records(spaces_to_tabs(candidate), '\t', line)
                                             : Records(std::string(candidate), delimiter, line);
      if (cells.size() == 0) continue;
      const Header here{count_matches(cells, expected), cells.first_width(), offset, line,
                        delimiter};
      if (std::tie(here.matches, here.width) > std::tie(best.matches, best.width) &&
          (here.matches > best.matches || best.matches == 0 || best.line == line ||
           best.width == 1))
        best = here;
    }
    if (best.matches == expected.size() && best.width > 1) break;
    offset = next;
  }
  return best;
}

}  // namespace

std::string plain_name(std::string_view heading) {
  std::string name;
  for (const char c : replaced(lowercase(trimmed(heading)), "\u00A0", " ")) {
    const bool is_gap = c == ' ' || c == '_' || c == '-' || c == '\n';
    if (!is_gap)
      name += c;
    else if (!name.ends_with('_'))
      name += '_';
  }
  return name;
}

std::string squeezed_name(std::string_view heading) {
  return replaced(plain_name(heading), "_", "");
}

Header find_header(std::string_view text, const std::vector<std::string>& expected,
                   const std::string& delimiter_name) {
  const Header usual = search_lines(text, expected, delimiter_name);
  if (delimiter_name != "auto" || usual.matches > 0) return usual;
  // Titles and headings have spaces too, so these come last, and only on a line with no rival.
  const Header spaced = search_lines(text, expected, "space");
  const bool has_rival = text.find_first_of(",;|", spaced.offset) < text.find('\n', spaced.offset);
  return spaced.matches > 0 && !has_rival ? spaced : usual;
}

}  // namespace srmab
