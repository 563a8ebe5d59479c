// A table's rows and columns. csv_numbers.cpp and csv_days.cpp read their values.
#include "table/csv_table.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "support/encoding.hpp"
#include "support/gzip.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/header.hpp"
#include "table/spaced.hpp"

namespace srmab {
namespace {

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
  if (path == "-") return {read_input(limits::table_bytes), "standard input", expected, options};
  return {read_file(path, limits::table_bytes), path.string(), expected, options};
}

CsvTable::CsvTable(std::string bytes, std::string name, const std::vector<std::string>& expected,
                   ReadOptions options)
    : name_(std::move(name)), options_(std::move(options)) {
  check_options(options_, name_);
  if (is_gzip(bytes)) bytes = gunzip(bytes, limits::table_bytes, name_);
  DecodedText decoded = decode_text(std::move(bytes), options_.encoding, name_);
  if (decoded.assumed_windows_1252)
    warn(name_ + " is not UTF-8, and is read as Windows-1252; the encoding option names another");

  const Header header = find_header(decoded.text, expected, options_.delimiter);
  delimiter_ = header.delimiter;
  decoded.text.erase(0, header.offset);
  if (delimiter_ == ' ') decoded.text = spaces_to_tabs(decoded.text);
  const bool starts_quoted = decoded.text[decoded.text.find('\n') + 1] == '"';
  records_ = Records(std::move(decoded.text), delimiter_ == ' ' ? '\t' : delimiter_, header.line);
  if (records_.size() == 0) throw BadInput("{}: the file is empty", name_);
  in_use_.resize(columns());
  if (header.matches == 0) column(expected.front());  // throws, with a suggestion
  for (std::size_t i = 0; i < columns(); ++i)
    in_use_[i] = std::any_of(expected.begin(), expected.end(), [&](const std::string& wanted) {
      return squeezed_name(wanted) == squeezed_name(heading(i));
    });
  list_rows();
  // Between commas, one cell too many is more often a decimal comma. R quotes its row names.
  if ((delimiter_ != ',' || starts_quoted) && has_row_names()) {
    first_column_ = 1;
    note(fmt::format(
        "{}: took the first cell of {} for a row name, since the header has one cell fewer", name_,
        counted(rows(), "row")));
  }
  check_shape();
}

// Files that were joined end to end repeat their header, each perhaps with its byte-order mark.
void CsvTable::list_rows() {
  const auto is_header = [&](std::uint32_t record) {
    for (std::size_t i = 0; i < columns(); ++i) {
      std::string_view text = records_.cell(record, i);
      if (text.starts_with("\uFEFF")) text.remove_prefix(3);
      if (text != heading(i)) return false;
    }
    return columns() > 1;
  };
  rows_.resize(records_.size() - 1);
  std::iota(rows_.begin(), rows_.end(), 1);
  if (const std::size_t repeats = std::erase_if(rows_, is_header); repeats > 0)
    note(fmt::format("{}: left out {} of the header", name_, counted(repeats, "repeat")));
}

bool CsvTable::has_row_names() const {
  std::unordered_set<std::string_view> names;
  return !rows_.empty() && std::all_of(rows_.begin(), rows_.end(), [&](std::uint32_t record) {
    const std::string_view name = records_.cell(record, 0);
    return records_.width(record) == records_.first_width() + 1 &&
           std::all_of(name.begin(), name.end(), is_digit) && names.insert(name).second;
  });
}

void CsvTable::check_shape() const {
  if (records_.stray_quote_line() != 0)
    throw BadInput("{}:{}: a quote opens here and does not close at the end of its cell", name_,
                   records_.stray_quote_line());
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::size_t width = records_.width(rows_[row]) - first_column_;
    if (width > records_.first_width())
      throw BadInput(
          "{}:{}: the row has {} cells and the header {}; put quotes around a cell that holds "
          "{}, or set the delimiter option",
          name_, line(row), width, records_.first_width(), in_quotes(std::string(1, delimiter_)));
    if (delimiter_ == ' ' && width < columns())
      throw BadInput(
          "{}:{}: the row has {} and the header {}; between spaces, write NA for an empty cell",
          name_, line(row), counted(width, "cell"), columns());
  }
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
    if (!found) continue;
    use(*found);
    return found;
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

std::size_t CsvTable::text_column(std::string_view name) const {
  const std::size_t found = column(name);
  in_use_[found] = false;
  return found;
}

BadInput CsvTable::error(std::size_t row, std::size_t column, std::string_view problem) const {
  return BadInput("{}:{}: {}: {}", name_, line(row), printable(heading(column)), problem);
}

}  // namespace srmab
