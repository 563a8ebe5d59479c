#include "report/gnuplot/gnuplot_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "support/text.hpp"

namespace srmab {
namespace {

// The bytes of the start of `line` that fit in `letters`, ending at a space if there is one.
std::size_t fitting_bytes(std::string_view line, std::size_t letters) {
  if (character_count(line) <= letters) return line.size();
  std::size_t end = 0;
  while (character_count(line.substr(0, end + 1)) <= letters) ++end;
  const std::size_t space = line.rfind(' ', end);
  return space != std::string_view::npos && space > 0 ? space : end;
}

}  // namespace

Lettering::Lettering(std::string_view text, double most_width, std::size_t most_lines) {
  const auto letters = static_cast<std::size_t>(std::max(1.0, most_width / letter_width));
  std::vector<std::string> lines;
  for (const std::string& typed : split(text, '\n')) {
    const std::string shown = printable(typed);
    std::string_view rest = shown;
    do {
      lines.emplace_back(rest.substr(0, fitting_bytes(rest, letters)));
      rest.remove_prefix(lines.back().size());
      if (rest.starts_with(' '))
        rest.remove_prefix(1);
      else if (!rest.empty())
        is_whole_ = false;
    } while (!rest.empty() && lines.size() <= most_lines);
  }
  if (lines.size() > most_lines) {
    lines.resize(most_lines);
    lines.back() += "…";
    is_whole_ = false;
  }
  for (const std::string& line : lines) longest_ = std::max(longest_, character_count(line));
  lines_ = lines.size();
  text_ = joined(lines, "\n");
}

std::string Lettering::literal() const {
  std::string quoted = "\"";
  for (const char c : text_) {
    if (is_letter(c) || c == ' ' || (c & 0x80) != 0)
      quoted += c;
    else
      quoted += fmt::format("\\{:03o}",
                            static_cast<int>(c));  // digits too, or they would extend an escape
  }
  return quoted + '"';
}

std::string Lettering::tick_literal() const { return replaced(literal(), "\\045", "\\045\\045"); }

}  // namespace srmab
