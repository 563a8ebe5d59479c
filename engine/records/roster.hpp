#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "table/csv_table.hpp"

namespace srmab {

// Someone who could be called today. Days count from the earliest start among such people.
struct Person {
  std::string_view id;      // points into the table
  std::array<double, 4> p;  // as in probability_columns
  std::int32_t start, end;
  std::optional<std::int32_t> last_contact;
  bool was_good;  // at that contact

  // On the morning of `day`, knowing only the contacts before it.
  double belief_on(std::int32_t day, double initial_belief) const;
};

struct Roster {
  static std::vector<std::string> columns();
  static Roster read(const CsvTable& table, const std::string& today);

  std::int32_t today = 0;
  std::vector<Person> people;  // by start, then id
  std::uint64_t not_started = 0, gone = 0, last_day = 0, contacted_today = 0;
};

}  // namespace srmab
