#pragma once

#include <optional>
#include <vector>

#include "records/logs/log_layout.hpp"
#include "table/csv_table.hpp"

namespace srmab {

// A register with a row for each person and a column for each day.
struct WideRegister {
  std::vector<std::size_t> columns;  // the states', then the actions'
  std::size_t states = 0;
  CsvTable days;  // one column, with a row for each of `columns`

  static WideRegister of(const CsvTable& table, const LogLayout& layout);
};

// Whether several headings name days.
bool looks_wide(const CsvTable& table);

}  // namespace srmab
