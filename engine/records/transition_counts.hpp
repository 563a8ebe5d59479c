#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "table/csv_table.hpp"

namespace srmab {

struct LogColumns {
  std::string id, day, state;
  std::optional<std::string> action;
  std::optional<double> good_above;  // without it, states must be 0 or 1
};

// Days followed by the next day, from one state.
struct Tries {
  std::uint64_t to_bad = 0, to_good = 0;

  std::uint64_t total() const { return to_bad + to_good; }
  Tries operator+(const Tries& other) const {
    return {to_bad + other.to_bad, to_good + other.to_good};
  }
};

struct PersonCounts {
  std::string id;
  std::array<std::array<Tries, 2>, 2> tries{};  // by the first day's action, then its state

  Tries from(std::size_t state) const { return tries[0][state] + tries[1][state]; }
};

// One entry a person, ordered by id, whatever the order of the rows.
std::vector<PersonCounts> count_transitions(const CsvTable& log, const LogColumns& columns);

}  // namespace srmab
