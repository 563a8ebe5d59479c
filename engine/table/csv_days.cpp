// Reading a table's days. One order of dates holds for the columns in use.
#include <algorithm>
#include <cmath>

#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/csv_table.hpp"
#include "table/numbers.hpp"

namespace srmab {
namespace {

constexpr Orders year_first = 0b100;
constexpr double least_of_six_digits = 100'000;

bool says_its_order(const DateReadings& readings) {
  return readings[0] == readings[1] && readings[1] == readings[2];
}

// Of 24/03/01 and 24-03-01, only the second is commonly written with its year first.
Orders likely_orders(std::string_view text) {
  const DateReadings readings = read_date(text);
  const Orders valid = valid_orders(readings);
  if (says_its_order(readings) || valid == year_first || text.find('-') <= 2) return valid;
  return valid & ~year_first;
}

// A number too large to count days counts seconds, or thousandths of those to some power.
std::optional<std::int32_t> day_on_clock(double number) {
  constexpr double spss_epoch = -141'428;  // 1582-10-14
  if (number <= limits::days || number >= 1e20) return std::nullopt;
  if (number >= 1.2e10 && number < 1.6e10)
    return static_cast<std::int32_t>(number / 86'400 + spss_epoch);
  while (number >= 1e11) number /= 1000;
  return static_cast<std::int32_t>(number / 86'400);
}

std::optional<double> number_in_day_cell(std::string_view text, char mark) {
  if (text.ends_with('%') || parse_cell_flag(text)) return std::nullopt;
  const auto number = parse_cell_number(text, mark);
  return number ? number : parse_cell_number(text, mark == '.' ? ',' : '.');
}

struct DayReading {
  std::optional<double> number;
  DateReadings date;
  bool from_clock = false;
};

// What a cell says by itself.
DayReading read_day(std::string_view text, char mark) {
  const DateReadings date = read_date(text);
  if (valid_orders(date) != 0) return {std::nullopt, date};
  const auto number = number_in_day_cell(text, mark);
  if (!number) return {};
  // Ten digits, 2024012408, are as good a Unix time.
  const DateReadings digits = read_digits(*number);
  if (*number >= 1e7 && (*number < 1e8 || *number >= 1e11) && digits[2])
    return {std::nullopt, digits};
  if (const auto day = day_on_clock(*number)) return {std::nullopt, {day, day, day}, true};
  if (std::abs(*number) > limits::days) return {};
  return {std::floor(*number), {}};
}

// Cells whose reading was a choice.
struct Guesses {
  std::size_t count = 0, first_row = 0;

  void add(std::size_t row) { first_row = count++ == 0 ? row : first_row; }
};

const char* why_no_day(Orders fitting) {
  if (fitting == 0)
    return " does not fit the order of day and month set by the other dates or the date order "
           "option";
  return " could be day-first or month-first, and no date in use settles it; set date_order "
         "(--date-order) to dmy, mdy or ymd";
}

}  // namespace

Orders CsvTable::chosen_orders() const {
  for (std::size_t i = 0; i < date_orders.size(); ++i)
    if (options_.date_order == date_orders[i]) return 1U << i;
  return any_order;
}

Orders CsvTable::possible_orders() const {
  if (chosen_orders() != any_order) return chosen_orders();
  for (std::size_t column = 0; column < columns(); ++column) {
    if (!in_use_[column] || std::count(columns_so_far_.begin(), columns_so_far_.end(), column) > 0)
      continue;
    bool has_dates = false;
    for (std::size_t row = 0; row < rows(); ++row) {
      const std::string_view text = cell(row, column);
      if (is_missing(text)) continue;
      const Orders likely = likely_orders(text);
      if (likely == 0 && !has_dates) break;  // a column of something else has no say
      has_dates = true;
      if (likely == 0) continue;
      if ((orders_so_far_ & likely) == 0)
        throw error(row, column,
                    in_quotes(text) +
                        " has its day and month in another order than earlier dates; use one order "
                        "throughout");
      orders_so_far_ &= likely;
    }
    if (has_dates) columns_so_far_.push_back(column);
  }
  return orders_so_far_ & allowed_orders_;
}

// The orders under which every cell is a date in digits alone; or nothing if they are not that.
std::optional<Orders> CsvTable::orders_of_digits(std::size_t column, char mark) const {
  Orders orders = any_order;
  double least = HUGE_VAL, most = 0;
  bool is_long = false;  // spreadsheets count days in five digits
  for (std::size_t row = 0; row < rows() && orders != 0; ++row) {
    const std::string_view text = cell(row, column);
    if (is_missing(text)) continue;
    const double number = number_in_day_cell(text, mark).value_or(0);
    orders &= valid_orders(read_digits(number));
    is_long = is_long || number >= least_of_six_digits || text.starts_with('0');
    least = std::min(least, number);
    most = std::max(most, number);
  }
  if (orders == 0 || !is_long) return std::nullopt;
  if (chosen_orders() != any_order)
    return (orders & chosen_orders()) != 0 ? chosen_orders() : orders;
  // Within one month, 240101 to 240131 are the same days apart as day numbers.
  if (most < 1e6 && std::floor(least / 100) == std::floor(most / 100)) return std::nullopt;
  return orders;
}

std::vector<double> CsvTable::days(std::size_t column) const {
  use(column);
  const char mark = mark_of_days(column);
  const std::optional<Orders> digit_orders = orders_of_digits(column, mark);
  std::optional<Orders> orders = digit_orders;
  Guesses clock_times, long_numbers;
  std::vector<double> values(rows(), NAN);
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::string_view text = cell(row, column);
    if (is_missing(text)) continue;
    const auto refusal = [&](const char* problem) {
      return error(row, column, in_quotes(text) + problem);
    };
    const DayReading reading =
        digit_orders
            ? DayReading{std::nullopt, read_digits(number_in_day_cell(text, mark).value_or(0))}
            : read_day(text, mark);
    const bool is_date = !reading.number;
    if (is_date && valid_orders(reading.date) == 0)
      throw refusal(" is neither a date nor a day number");
    if (days_are_dates_.value_or(is_date) != is_date)
      throw refusal(is_date ? " is a date among day numbers" : " is a day number among dates");
    days_are_dates_ = is_date;
    if (reading.from_clock) clock_times.add(row);
    if (reading.number >= least_of_six_digits) long_numbers.add(row);

    const bool is_plain = says_its_order(reading.date);
    if (!is_plain && !orders) orders = possible_orders();
    const Orders allowed = is_plain ? any_order : orders.value_or(any_order);
    const std::optional<double> day =
        is_date ? std::optional<double>(agreed_day(reading.date, allowed)) : reading.number;
    if (!day) throw refusal(why_no_day(allowed & valid_orders(reading.date)));
    values[row] = *day;
  }

  const auto tell = [&](const Guesses& guesses, const std::string& what) {
    warn(fmt::format("{}: {}: took {} like {} as {}", name_, printable(heading(column)),
                     counted(guesses.count, "cell"), in_quotes(cell(guesses.first_row, column)),
                     what));
  };
  if (long_numbers.count > 0)
    tell(long_numbers, "day numbers; if they are dates, weeks or months, write them as YYYY-MM-DD");
  if (clock_times.count > 0)
    tell(clock_times, "Unix or SPSS times, which puts that one on " +
                          iso_date(static_cast<std::int32_t>(values[clock_times.first_row])));
  return values;
}

double CsvTable::outside_day(std::string_view text, std::string_view flag) const {
  const DayReading reading = read_day(trimmed(text), options_.decimal == "comma" ? ',' : '.');
  const bool is_date = !reading.number;
  if (is_date && valid_orders(reading.date) == 0)
    throw BadInput("{}: {} is neither a date nor a day number", flag, in_quotes(text));
  if (days_are_dates_.value_or(is_date) != is_date)
    throw BadInput("{}: {} is a {}, but {} has {}", flag, in_quotes(text),
                   is_date ? "date" : "day number", name_, is_date ? "day numbers" : "dates");
  if (reading.number) return *reading.number;
  const bool is_plain = says_its_order(reading.date);
  if (const auto day = agreed_day(reading.date, is_plain ? any_order : possible_orders()))
    return *day;
  throw BadInput("{}: {} could be day-first or month-first; write it as YYYY-MM-DD", flag,
                 in_quotes(text));
}

}  // namespace srmab
