// Reading a table's numbers, and settling their decimal mark.
#include <algorithm>
#include <cmath>

#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/csv_table.hpp"
#include "table/numbers.hpp"

namespace srmab {

// The first row that reads only with a point, only with a comma, and differently with each.
struct CsvTable::MarkEvidence {
  std::optional<std::size_t> point, comma, either;
};

CsvTable::MarkEvidence CsvTable::mark_evidence(std::size_t column) const {
  MarkEvidence evidence;
  for (std::size_t row = 0; row < rows() && !evidence.point && !evidence.comma; ++row) {
    const std::string_view text = cell(row, column);
    if (text.find_first_of(".,") == std::string_view::npos) continue;
    const auto with_point = parse_cell_number(text, '.'), with_comma = parse_cell_number(text, ',');
    if (with_point && !with_comma) evidence.point = row;
    if (with_comma && !with_point) evidence.comma = row;
    if (with_point && with_comma && !evidence.either) evidence.either = row;
  }
  return evidence;
}

CsvTable::MarkEvidence CsvTable::shared_mark_evidence() const {
  MarkEvidence shared;
  for (std::size_t column = 0; column < columns(); ++column) {
    if (!in_use_[column]) continue;
    const MarkEvidence evidence = mark_evidence(column);
    if (evidence.point) shared.point = evidence.point;
    if (evidence.comma) shared.comma = evidence.comma;
  }
  return shared;
}

char CsvTable::decimal_mark(std::size_t column) const {
  if (options_.decimal != "auto") return options_.decimal == "comma" ? ',' : '.';
  const MarkEvidence own = mark_evidence(column);
  if (own.comma) return ',';
  if (own.point || !own.either) return '.';

  const MarkEvidence shared = shared_mark_evidence();
  if (shared.point.has_value() != shared.comma.has_value()) return shared.point ? '.' : ',';
  // Programs that write 1.234 for a thousand also write semicolons between cells.
  const std::string_view text = cell(*own.either, column);
  if (delimiter_ != ';' && !shared.comma && text.find(',') == std::string_view::npos) return '.';
  throw error(*own.either, column,
              fmt::format("{} could be {} or {}; set the decimal option to point or comma",
                          in_quotes(text), parse_cell_number(text, '.').value_or(0),
                          parse_cell_number(text, ',').value_or(0)));
}

// Day 1.354 may be the morning of day 1, or day 1354.
char CsvTable::mark_of_days(std::size_t column) const {
  const MarkEvidence own = mark_evidence(column);
  if (options_.decimal != "auto" || own.point || own.comma || !own.either)
    return decimal_mark(column);
  const std::string_view example = cell(*own.either, column);
  const char written = example.find('.') == std::string_view::npos ? ',' : '.';
  double least = HUGE_VAL, most = -HUGE_VAL;
  std::size_t count = 0;
  bool only_zeros = written == '.';
  for (std::size_t row = 0; row < rows(); ++row) {
    if (cell(row, column).find(written) == std::string_view::npos) continue;
    const auto day = parse_cell_number(cell(row, column), written);
    if (!day) continue;
    least = std::min(least, *day);
    most = std::max(most, *day);
    only_zeros = only_zeros && *day == std::floor(*day);
    ++count;
  }
  if (only_zeros) return '.';

  const MarkEvidence shared = shared_mark_evidence();
  const bool is_settled = shared.point.has_value() != shared.comma.has_value();
  char mark = (is_settled ? shared.comma.has_value() : delimiter_ == ';') ? ',' : '.';
  // As fractions, 45.316 and 45.317 would all be one day.
  if (!is_settled && most - least < 1) mark = written == '.' ? ',' : '.';
  warn(fmt::format("{}: {}: took {} like {} as day {}; the decimal option settles it", name_,
                   printable(heading(column)), counted(count, "cell"), in_quotes(example),
                   std::floor(parse_cell_number(example, mark).value_or(0))));
  return mark;
}

double CsvTable::number(std::size_t row, std::size_t column, char decimal_mark) const {
  const std::string_view text = cell(row, column);
  if (is_missing(text)) return NAN;
  if (const auto value = parse_cell_number(text, decimal_mark)) return *value;
  if (parse_cell_number(text, decimal_mark == '.' ? ',' : '.'))
    throw error(row, column,
                fmt::format("{} is not a number where the decimal mark is '{}'; use one mark "
                            "throughout, or set the decimal option",
                            in_quotes(text), decimal_mark));
  throw error(row, column, in_quotes(text) + " is not a number");
}

std::vector<double> CsvTable::numbers(std::size_t column) const {
  use(column);
  const char mark = decimal_mark(column);
  std::vector<double> values(rows());
  for (std::size_t row = 0; row < rows(); ++row) values[row] = number(row, column, mark);
  return values;
}

std::vector<double> CsvTable::numbers_within(std::string_view name, double min, double max) const {
  const std::size_t at = column(name);
  std::vector<double> values = numbers(at);
  for (std::size_t row = 0; row < rows(); ++row) {
    if (std::isnan(values[row])) throw error(row, at, "the value is missing");
    if (values[row] < min || values[row] > max)
      throw error(row, at,
                  fmt::format("{} is not between {} and {}", in_quotes(cell(row, at)), min, max));
  }
  return values;
}

}  // namespace srmab
