// Reading a table's numbers and days. One decimal mark and one order of dates hold for the file.
#include <cmath>
#include <limits>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "table/csv_table.hpp"
#include "table/numbers.hpp"

namespace srmab {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();
constexpr unsigned any_order = 0b111, year_first = 0b100;

unsigned valid_orders(const DateReadings& readings) {
  unsigned orders = 0;
  for (std::size_t i = 0; i < readings.size(); ++i) orders |= readings[i] ? 1U << i : 0;
  return orders;
}

// Of 24/03/01 and 24-03-01, only the second is commonly written with its year first.
unsigned likely_orders(std::string_view text) {
  const DateReadings readings = read_date(text);
  const unsigned valid = valid_orders(readings);
  const bool explicit_order = readings[0] == readings[1] && readings[1] == readings[2];
  if (explicit_order || valid == year_first || text.find('-') <= 2) return valid;
  return valid & ~year_first;
}

// Numbers too large to count days are Unix times, in seconds or milliseconds.
std::optional<std::int32_t> unix_day(double number) {
  if (number <= limits::days || number >= 1e14) return std::nullopt;
  return static_cast<std::int32_t>(number / (number < 1e11 ? 86'400 : 86'400'000));
}

}  // namespace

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

char CsvTable::decimal_mark(std::size_t column) const {
  if (options_.decimal != "auto") return options_.decimal == "comma" ? ',' : '.';
  const MarkEvidence own = mark_evidence(column);
  if (own.comma) return ',';
  if (own.point || !own.either) return '.';

  bool points = false, commas = false;
  for (std::size_t other = 0; other < columns(); ++other) {
    const MarkEvidence evidence = mark_evidence(other);
    points = points || evidence.point;
    commas = commas || evidence.comma;
  }
  if (points != commas) return points ? '.' : ',';
  // Programs that write 1.234 for a thousand also write semicolons between cells.
  const std::string_view text = cell(*own.either, column);
  if (delimiter_ != ';' && !commas && text.find(',') == std::string_view::npos) return '.';
  throw error(*own.either, column,
              fmt::format("{} could be {} or {}; set the decimal option to point or comma",
                          in_quotes(text), parse_cell_number(text, '.').value_or(0),
                          parse_cell_number(text, ',').value_or(0)));
}

std::vector<double> CsvTable::numbers(std::size_t column) const {
  const char mark = decimal_mark(column);
  std::vector<double> values(rows(), missing);
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::string_view text = cell(row, column);
    if (is_missing(text)) continue;
    const auto value = parse_cell_number(text, mark);
    if (!value && parse_cell_number(text, mark == '.' ? ',' : '.'))
      throw error(row, column,
                  fmt::format("{} is not a number where the decimal mark is '{}'; use one mark "
                              "throughout, or set the decimal option",
                              in_quotes(text), mark));
    if (!value) throw error(row, column, in_quotes(text) + " is not a number");
    values[row] = *value;
  }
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

CsvTable::DayReading CsvTable::read_day(std::string_view text) const {
  const DateReadings date = read_date(text);
  if (valid_orders(date) != 0) return {std::nullopt, date};

  const auto with_point = parse_cell_number(text, '.'), with_comma = parse_cell_number(text, ',');
  std::optional<double> number = with_point ? with_point : with_comma;
  // Days are whole, so 1.234 is a thousand and more; but 1.000 may be a 1 padded with zeros.
  if (with_point && with_comma) {
    const bool by_comma = options_.decimal == "auto" ? *with_point != std::floor(*with_point)
                                                     : options_.decimal == "comma";
    if (by_comma) number = with_comma;
  }
  if (!number || parse_boolean(text) || text.ends_with('%')) return {};
  if (const auto day = unix_day(*number)) return {std::nullopt, {day, day, day}};
  if (std::abs(*number) > limits::days) return {};
  return {std::floor(*number), {}};
}

unsigned CsvTable::possible_orders() const {
  for (std::size_t i = 0; i < date_orders.size(); ++i)
    if (options_.date_order == date_orders[i]) return 1U << i;
  if (possible_orders_) return *possible_orders_;

  unsigned possible = any_order;
  for (std::size_t column = 0; column < columns(); ++column) {
    bool has_dates = false;
    for (std::size_t row = 0; row < rows(); ++row) {
      const std::string_view text = cell(row, column);
      if (is_missing(text)) continue;
      const unsigned likely = likely_orders(text);
      if (likely == 0 && !has_dates) break;  // a column of something else has no say
      has_dates = true;
      if (likely == 0) continue;
      if ((possible & likely) == 0)
        throw error(row, column,
                    in_quotes(text) +
                        " has its day and month in another order than earlier "
                        "dates; use one order throughout");
      possible &= likely;
    }
  }
  possible_orders_ = possible;
  return possible;
}

// Nothing if the orders that the file allows disagree, or fit no real date.
std::optional<std::int32_t> CsvTable::settled(const DateReadings& readings) const {
  if (readings[0] == readings[1] && readings[1] == readings[2]) return readings[0];
  const unsigned possible = possible_orders() & valid_orders(readings);
  std::optional<std::int32_t> day;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    if ((possible >> i & 1U) == 0) continue;
    if (day && day != readings[i]) return std::nullopt;
    day = readings[i];
  }
  return day;
}

std::vector<double> CsvTable::days(std::size_t column) const {
  std::vector<double> values(rows(), missing);
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::string_view text = cell(row, column);
    if (is_missing(text)) continue;
    const DayReading reading = read_day(text);
    const bool is_date = !reading.number;
    if (is_date && valid_orders(reading.date) == 0)
      throw error(row, column, in_quotes(text) + " is neither a date nor a day number");
    if (days_are_dates_.value_or(is_date) != is_date)
      throw error(row, column,
                  in_quotes(text) +
                      (is_date ? " is a date among day numbers" : " is a day number among dates"));
    days_are_dates_ = is_date;

    const std::optional<double> day =
        is_date ? std::optional<double>(settled(reading.date)) : reading.number;
    if (!day && (possible_orders() & valid_orders(reading.date)) == 0)
      throw error(row, column,
                  in_quotes(text) +
                      " does not fit the order of day and month set "
                      "by the other dates or the date order option");
    if (!day)
      throw error(row, column,
                  in_quotes(text) +
                      " could be day-first or month-first, and no date in the "
                      "file settles it; set date_order (--date-order) to dmy, mdy or ymd");
    values[row] = *day;
  }
  return values;
}

double CsvTable::outside_day(std::string_view text, std::string_view flag) const {
  const DayReading reading = read_day(trimmed(text));
  const bool is_date = !reading.number;
  if (is_date && valid_orders(reading.date) == 0)
    throw BadInput("{}: {} is neither a date nor a day number", flag, in_quotes(text));
  if (days_are_dates_.value_or(is_date) != is_date)
    throw BadInput("{}: {} is a {}, but {} has {}", flag, in_quotes(text),
                   is_date ? "date" : "day number", name_, is_date ? "day numbers" : "dates");
  if (reading.number) return *reading.number;
  if (const auto day = settled(reading.date)) return *day;
  throw BadInput("{}: {} could be day-first or month-first; write it as YYYY-MM-DD", flag,
                 in_quotes(text));
}

}  // namespace srmab
