#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/csv_table.hpp"

namespace srmab {

// A call, or a state seen without one. A call without a state went unanswered.
struct Observation {
  std::int32_t day;
  bool is_call;
  std::optional<bool> good;
};

// Someone who could be called today. Days count from the earliest start among such people.
struct Person {
  std::string_view id;      // points into the table
  std::array<double, 4> p;  // as in probability_columns
  std::int32_t start, end;
  std::vector<Observation> history;  // by day; on one day, a call comes last

  // On the morning of `day`, knowing only the calls before it.
  double belief_on(std::int32_t day, double initial_belief) const;
};

struct Roster {
  static std::vector<std::string> columns();
  // `fitted` may be null. `stay` is the days from start to end, for those with no end.
  static Roster read(const CsvTable& table, const CsvTable* fitted, const std::string& today,
                     std::optional<std::int32_t> stay);

  std::int32_t today = 0;
  std::vector<Person> people;  // by start, then id
  std::uint64_t not_started = 0, gone = 0, last_day = 0, contacted_today = 0;
  std::vector<std::string> assumptions;  // a line for each kind, with its count
};

}  // namespace srmab
