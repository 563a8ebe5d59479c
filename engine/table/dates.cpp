#include "table/dates.hpp"

#include <algorithm>
#include <chrono>
#include <string>
#include <utility>

#include "support/text.hpp"
#include "table/calendar.hpp"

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

// Drops what follows a zone: JavaScript's (East Africa Time), Java's [Africa/Nairobi], Go's m=+0.1.
std::string_view without_remark(std::string_view text) {
  if (text.ends_with(')') || text.ends_with(']')) return text.substr(0, text.find_first_of("(["));
  return text.substr(0, text.find(" m="));
}

// A zone straight after a date, as R and XML write it: " UTC", "+03:00".
bool is_zone(std::string_view text) {
  if (text.size() == 6 && (text[0] == '+' || text[0] == '-') && text[3] == ':') return true;
  take(text, [](char c) { return c == ' '; });
  const std::string_view name = take(text, [](char c) { return c >= 'A' && c <= 'Z'; });
  return text.empty() && (name == "Z" || name == "UTC" ||
                          (name.size() >= 3 && name.size() <= 4 && name.ends_with('T')));
}

// 14:30, 2:30:00 PM, 143000Z, 14:30:00.5+01:00, 14.30.00, with what parts them from the date.
bool is_time_of_day(std::string_view text) {
  if (text.find_first_of("T:_") == 0) {
    text.remove_prefix(1);
  } else {
    const std::string_view gap =
        take(text, [](char c) { return c == ' ' || c == ',' || c == '-'; });
    if (text.starts_with("at ")) text.remove_prefix(3);
    // Without a colon, only seconds tell a time from a second date or an amount.
    const bool is_dotted = text.size() >= 8 && text[2] == '.' && text[5] == '.' &&
                           (text.size() == 8 || !is_digit(text[8]));
    if (gap.empty() || (text.find(':') > 2 && !is_dotted)) return false;
  }
  const Number hour = take_number(text);
  if (hour.digits == 0 || hour.digits > 6 || (hour.digits <= 2 && hour.value > 24)) return false;
  const std::string rest = replaced(without_remark(text), "\u202F", " ");
  char before = ' ';
  return std::all_of(rest.begin(), rest.end(), [&](char c) {
    const bool in_zone_name = is_letter(std::exchange(before, c)) && (c == '/' || c == '_');
    return is_digit(c) || is_letter(c) || in_zone_name ||
           std::string_view(":.,+- ").find(c) != std::string::npos;
  });
}

// C and Java put the year last: Jan 24 08:30:00 EAT 2024. Cuts `text` down to that year.
void skip_time_before_year(std::string_view& text) {
  const std::size_t gap = text.rfind(' ');
  if (gap == std::string_view::npos) return;
  if (text.find(':') < gap && text.size() - gap == 5 && is_time_of_day(text.substr(0, gap)))
    text.remove_prefix(gap);
}

std::optional<Parts> split_date(std::string_view text) {
  Parts parts;
  const auto wants_more = [&] { return parts.count + (parts.named_month != 0 ? 1 : 0) < 3; };
  while (wants_more()) {
    if (parts.named_month != 0 && parts.count == 1 && text.find(':') <= 3)
      skip_time_before_year(text);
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
  if (text.empty() || text == "." || is_zone(text) || is_time_of_day(text)) return parts;
  return std::nullopt;
}

std::optional<std::int32_t> day_of(Number year, Number month, Number day) {
  if (month.digits > 2 || day.digits > 2 || (year.digits != 2 && year.digits != 4))
    return std::nullopt;
  return calendar_day(year.digits == 2 ? full_year(year.value) : year.value, month.value,
                      day.value);
}

// 2024-W04 is that week's Monday, and 2024-W04-3 its Wednesday.
std::optional<std::int32_t> day_of_week_date(std::string_view text) {
  const Number year = take_number(text);
  if (!text.starts_with("-W") && !text.starts_with('W')) return std::nullopt;
  text.remove_prefix(text.find('W') + 1);
  const Number week = take_number(text);
  if (text.starts_with('-')) text.remove_prefix(1);
  const int weekday = text.empty() ? 1 : take_number(text).value;
  const auto january_4 = day_of(year, {1, 1}, {4, 1});  // always in week 1
  if (!january_4 || !text.empty() || year.value <= 1000 || year.value >= 9999 || week.value < 1 ||
      week.value > 53 || weekday < 1 || weekday > 7)
    return std::nullopt;
  const std::chrono::weekday its_weekday{std::chrono::sys_days(std::chrono::days(*january_4))};
  return *january_4 - static_cast<int>(its_weekday.iso_encoding()) + 7 * (week.value - 1) + weekday;
}

}  // namespace

DateReadings read_date(std::string_view text) {
  const std::optional<Parts> parts = split_date(text);
  if (!parts) {
    const auto day = day_of_week_date(text);
    return {day, day, day};
  }
  const auto& [a, b, c] = parts->numbers;
  const auto always = [](std::optional<std::int32_t> day) { return DateReadings{day, day, day}; };
  if (parts->named_month != 0) {
    const Number month{parts->named_month, 2};
    return always(a.digits == 4 ? day_of(a, month, b) : day_of(b, month, a));
  }
  if (a.digits == 4) return always(day_of(a, b, c));
  return {day_of(c, b, a), day_of(c, a, b), day_of(a, b, c)};
}

}  // namespace srmab
