#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace srmab {

// Of a year in two digits, as POSIX has it.
inline int full_year(int year) { return year + (year < 69 ? 2000 : 1900); }

// Days since 1970-01-01, if there is such a date.
inline std::optional<std::int32_t> calendar_day(int year, int month, int day) {
  namespace chrono = std::chrono;
  const chrono::year_month_day date{chrono::year(year), chrono::month(static_cast<unsigned>(month)),
                                    chrono::day(static_cast<unsigned>(day))};
  if (!date.ok() || year < 1000) return std::nullopt;
  return static_cast<std::int32_t>(chrono::sys_days(date).time_since_epoch().count());
}

}  // namespace srmab
