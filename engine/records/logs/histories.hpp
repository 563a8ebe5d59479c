#pragma once

#include <cstdint>
#include <vector>

#include "records/logs/log.hpp"
#include "records/logs/log_layout.hpp"

namespace srmab {

// A row of a long log, or a cell of a wide one.
struct Reading {
  std::uint32_t person;  // among the log's people
  std::int32_t day;
  double amount;       // NaN for no value
  std::size_t source;  // a hash of all the cells of its row
  bool called;
};

// Sums the readings into steps, gives `log` its step, its origin and its people's days, and puts
// its people in order.
void write_histories(std::vector<Reading> readings, const LogLayout& layout, Log& log);

}  // namespace srmab
