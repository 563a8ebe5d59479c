#include "table/dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <string>

#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                  "may",       "june",     "july",     "august",
                                                  "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};
constexpr std::array<std::string_view, 5> fillers{"st", "nd", "rd", "th", "of"};

struct Number {
  int value = 0;
  std::size_t digits = 0;
};

struct Parts {
  std::array<Number, 3> numbers;
  std::size_t count = 0;
  int named_month = 0;
};

template <class Test>
std::string_view take(std::string_view& text, Test test) {
  const auto size = std::find_if_not(text.begin(), text.end(), test) - text.begin();
  const std::string_view run = text.substr(0, static_cast<std::size_t>(size));
  text.remove_prefix(run.size());
  return run;
}

Number take_number(std::string_view& text) {
  Number number;
  for (const char digit : take(text, is_digit))
    if (++number.digits <= 8) number.value = 10 * number.value + (digit - '0');
  return number;
}

// From 1; or 0 if the word starts none of the names.
template <std::size_t n>
int position_among(const std::array<std::string_view, n>& names, const std::string& word) {
  for (std::size_t i = 0; i < n; ++i)
    if (word.size() >= 3 && names[i].starts_with(word)) return static_cast<int>(i) + 1;
  return 0;
}

// 14:30, 2:30:00 PM, 143000Z, 14:30:00.5+01:00.
bool is_time_of_day(std::string_view text) {
  if (text.starts_with('T')) {
    text.remove_prefix(1);
  } else {
    if (take(text, [](char c) { return c == ' ' || c == ','; }).empty()) return false;
    if (text.starts_with("at ")) text.remove_prefix(3);
    if (text.find(':') > 2) return false;
  }
  const Number hour = take_number(text);
  if (hour.digits == 0 || hour.digits > 6 || (hour.digits <= 2 && hour.value > 24)) return false;
  const std::string rest = replaced(text, "\u202F", " ");
  return std::all_of(rest.begin(), rest.end(), [](char c) {
    return is_digit(c) || is_letter(c) || std::string_view(":.,+- ").find(c) != std::string::npos;
  });
}

std::optional<Parts> split_date(std::string_view text) {
  Parts parts;
  const auto wants_more = [&] { return parts.count + (parts.named_month != 0 ? 1 : 0) < 3; };
  while (wants_more()) {
    take(text, [](char c) { return std::string_view(" ,./-").find(c) != std::string::npos; });
    if (const Number number = take_number(text); number.digits == 8 && parts.count == 0) {
      parts.numbers = {
          {{number.value / 10000, 4}, {number.value / 100 % 100, 2}, {number.value % 100, 2}}};
      parts.count = 3;
    } else if (number.digits > 0) {
      parts.numbers[parts.count++] = number;
    } else {
      const std::string word = lowercase(take(text, is_letter));
      if (const int month = position_among(months, word); month != 0 && parts.named_month == 0)
        parts.named_month = month;
      else if (position_among(weekdays, word) == 0 &&
               std::find(fillers.begin(), fillers.end(), word) == fillers.end())
        return std::nullopt;
    }
  }
  if (parts.count == 3 && parts.named_month != 0) return std::nullopt;
  if (text.empty() || text == "." || text == "Z" || is_time_of_day(text)) return parts;
  return std::nullopt;
}

std::optional<std::int32_t> day_of(Number year, Number month, Number day) {
  namespace chrono = std::chrono;
  if (month.digits > 2 || day.digits > 2 || (year.digits != 2 && year.digits != 4))
    return std::nullopt;
  if (year.digits == 2) year.value += year.value < 69 ? 2000 : 1900;  // as POSIX has it
  const chrono::year_month_day date{chrono::year(year.value),
                                    chrono::month(static_cast<unsigned>(month.value)),
                                    chrono::day(static_cast<unsigned>(day.value))};
  if (!date.ok() || year.value < 1000) return std::nullopt;
  return static_cast<std::int32_t>(chrono::sys_days(date).time_since_epoch().count());
}

}  // namespace

DateReadings read_date(std::string_view text) {
  const std::optional<Parts> parts = split_date(text);
  if (!parts) return {};
  const auto& [a, b, c] = parts->numbers;
  const auto always = [](std::optional<std::int32_t> day) { return DateReadings{day, day, day}; };
  if (parts->named_month != 0) {
    const Number month{parts->named_month, 2};
    return always(a.digits == 4 ? day_of(a, month, b) : day_of(b, month, a));
  }
  if (a.digits == 4) return always(day_of(a, b, c));
  return {day_of(c, b, a), day_of(c, a, b), day_of(a, b, c)};
}

std::string iso_date(std::int32_t day) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

}  // namespace srmab
