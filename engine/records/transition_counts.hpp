#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "records/log.hpp"

namespace srmab {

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

// One entry a person, in the log's order.
std::vector<PersonCounts> count_transitions(const Log& log);

}  // namespace srmab
