#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace srmab {

// The ways to read 01/02/03, in the order of DateReadings.
inline constexpr std::array<std::string_view, 3> date_orders{"dmy", "mdy", "ymd"};

// Days since 1970-01-01 under each order, where that gives a real date. A spelling that says which
// part is which, such as 2024-02-01 or 1 Feb 2024, reads the same under all three.
using DateReadings = std::array<std::optional<std::int32_t>, date_orders.size()>;

// A time of day and its zone are checked and dropped: the day is the one written.
DateReadings read_date(std::string_view text);

// A number as a date in digits alone: 240124, 24012024, 2024024 or 20240124083000. Its leading
// zero may have been lost.
DateReadings read_digits(double number);

// A set of date_orders, with a bit for each.
using Orders = unsigned;
inline constexpr Orders any_order = 0b111;
Orders valid_orders(const DateReadings& readings);
// Nothing if those of the orders that give a real date disagree, or if none does.
std::optional<std::int32_t> agreed_day(const DateReadings& readings, Orders orders);

// 2024-03-25, from days since 1970-01-01.
std::string iso_date(std::int32_t day);

}  // namespace srmab
