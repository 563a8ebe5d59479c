// Finding a table's header and columns. csv_cells.cpp reads their values.
#include "table/csv_table.hpp"

#include <algorithm>
#include <tuple>

#include "support/encoding.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t lines_searched = 200;
constexpr std::size_t longest_header = 1 << 20;
constexpr std::array<std::pair<std::string_view, char>, 4> delimiters{
    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"pipe", '|'}}};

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

// Also lets "LastContact" stand for last_contact, where no column is spelled more like it.
std::string squeezed_name(std::string_view heading) {
  return replaced(plain_name(heading), "_", "");
}

struct Header {
  std::size_t matches = 0, width = 0;
  std::size_t offset = 0, line = 1;
  char delimiter = ',';
};

std::size_t count_matches(const Records& line, const std::vector<std::string>& expected) {
  std::vector<std::string> names(line.width(0));
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = squeezed_name(line.cell(0, i));
  return static_cast<std::size_t>(
      std::count_if(expected.begin(), expected.end(), [&](const auto& name) {
        return std::find(names.begin(), names.end(), squeezed_name(name)) != names.end();
      }));
}

// The first line with the most expected names, split by the delimiter that finds them. With no
// match at all, the widest line serves to suggest names from.
Header find_header(std::string_view text, const std::vector<std::string>& expected,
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
      if (delimiter_name != "auto" && delimiter_name != name) continue;
      const Records cells(std::string(text.substr(offset, end - offset)), delimiter, line);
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

void check_options(const ReadOptions& options, const std::string& name) {
  for (const ReadOption& option : read_options) {
    if (option.choices == nullptr) continue;
    const std::vector<std::string> choices = split(option.choices, '|');
    const std::string& value = options.*option.value;
    if (std::find(choices.begin(), choices.end(), value) == choices.end())
      throw BadInput("{}: unknown {} {}; {}", name, option.name, in_quotes(value),
                     suggestion(value, choices));
  }
}

}  // namespace

CsvTable CsvTable::read(const fs::path& path, const std::vector<std::string>& expected,
                        const ReadOptions& options) {
  return {read_file(path, limits::table_bytes), path.string(), expected, options};
}

CsvTable::CsvTable(std::string bytes, std::string name, const std::vector<std::string>& expected,
                   ReadOptions options)
    : name_(std::move(name)), options_(std::move(options)) {
  check_options(options_, name_);
  DecodedText decoded = decode_text(std::move(bytes), options_.encoding, name_);
  if (decoded.assumed_windows_1252)
    warn(name_ + " is not UTF-8, and is read as Windows-1252; the encoding option names another");

  const Header header = find_header(decoded.text, expected, options_.delimiter);
  delimiter_ = header.delimiter;
  decoded.text.erase(0, header.offset);
  records_ = Records(std::move(decoded.text), delimiter_, header.line);
  if (records_.size() == 0) throw BadInput("{}: the file is empty", name_);
  if (header.matches == 0) column(expected.front());  // throws, with a suggestion
  check_shape();
}

void CsvTable::check_shape() const {
  if (records_.stray_quote_line() != 0)
    throw BadInput("{}:{}: a quote opens here and does not close at the end of its cell", name_,
                   records_.stray_quote_line());
  for (std::size_t row = 0; row < rows(); ++row)
    if (records_.width(row + 1) > records_.first_width())
      throw BadInput(
          "{}:{}: the row has {} cells and the header {}; put quotes around a cell that holds "
          "{}, or set the delimiter option",
          name_, line(row), records_.width(row + 1), records_.first_width(),
          in_quotes(std::string(1, delimiter_)));
}

std::optional<std::size_t> CsvTable::find(std::string_view name) const {
  using Spelling = std::string (*)(std::string_view);
  const Spelling verbatim = [](std::string_view text) { return std::string(text); };
  for (const Spelling spelling : {verbatim, Spelling{plain_name}, Spelling{squeezed_name}}) {
    const std::string wanted = spelling(name);
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < columns(); ++i) {
      if (spelling(heading(i)) != wanted) continue;
      if (found)
        throw BadInput("{}:{}: columns {} and {} are both called {}; rename one", name_,
                       records_.line(0), *found + 1, i + 1, in_quotes(name));
      found = i;
    }
    if (found) return found;
  }
  return std::nullopt;
}

std::size_t CsvTable::column(std::string_view name) const {
  if (const auto found = find(name)) return *found;
  std::vector<std::string> headings(columns());
  for (std::size_t i = 0; i < columns(); ++i) headings[i] = heading(i);
  throw BadInput("{}:{}: there is no column {}; {}", name_, records_.line(0), in_quotes(name),
                 suggestion(name, headings));
}

BadInput CsvTable::error(std::size_t row, std::size_t column, std::string_view problem) const {
  return BadInput("{}:{}: {}: {}", name_, line(row), printable(heading(column)), problem);
}

}  // namespace srmab
