// The part of dates.hpp that deals in numbers. dates.cpp reads text.
#include <fmt/format.h>

#include "table/calendar.hpp"
#include "table/dates.hpp"

namespace srmab {
namespace {

// Digits alone hold a year of four digits only in these centuries.
std::optional<std::int32_t> day_in_digits(int year, int month, int day) {
  if (year < 1900 || year >= 2100) return std::nullopt;
  return calendar_day(year, month, day);
}

DateReadings read_eight_digits(int n) {
  if (const auto day = day_in_digits(n / 10'000, n / 100 % 100, n % 100)) return {day, day, day};
  const int a = n / 1'000'000, b = n / 10'000 % 100, year = n % 10'000;
  return {day_in_digits(year, b, a), day_in_digits(year, a, b), std::nullopt};
}

}  // namespace

DateReadings read_digits(double number) {
  if (number < 1e4 || number >= 1e17) return {};
  const auto whole = static_cast<std::int64_t>(number);
  if (whole < 1'000'000) {
    const auto n = static_cast<int>(whole);
    const int a = n / 10'000, b = n / 100 % 100, c = n % 100;
    return {calendar_day(full_year(c), b, a), calendar_day(full_year(c), a, b),
            calendar_day(full_year(a), b, c)};
  }
  if (whole < 100'000'000) {
    const auto n = static_cast<int>(whole);
    DateReadings readings = read_eight_digits(n);
    const auto new_year = day_in_digits(n / 1000, 1, 1),
               years_end = day_in_digits(n / 1000, 12, 31);
    if (new_year && years_end && n % 1000 >= 1 && *new_year + n % 1000 - 1 <= *years_end)
      readings.back() = *new_year + n % 1000 - 1;  // the year, and the day of the year
    return readings;
  }
  // Below 19, ten digits are far more often a Unix time than a day of the month and an hour.
  if (whole < 1'900'000'000) return {};
  // Hours may follow; then minutes, seconds and milliseconds.
  for (const std::int64_t time : {100, 10'000, 1'000'000, 1'000'000'000})
    if (whole / time < 100'000'000)
      return whole % time * 100 / time < 24 ? read_eight_digits(static_cast<int>(whole / time))
                                            : DateReadings{};
  return {};
}

Orders valid_orders(const DateReadings& readings) {
  Orders orders = 0;
  for (std::size_t i = 0; i < readings.size(); ++i) orders |= readings[i] ? 1U << i : 0;
  return orders;
}

std::optional<std::int32_t> agreed_day(const DateReadings& readings, Orders orders) {
  std::optional<std::int32_t> day;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    if ((orders >> i & 1U) == 0 || !readings[i]) continue;
    if (day && day != readings[i]) return std::nullopt;
    day = readings[i];
  }
  return day;
}

std::string iso_date(std::int32_t day) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

}  // namespace srmab
