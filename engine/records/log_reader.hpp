#pragma once

#include <optional>
#include <string>

#include "records/log.hpp"
#include "table/csv_table.hpp"

namespace srmab {

struct LogColumns {
  std::string id, day, state;
  std::optional<std::string> action;
  std::optional<double> good_above;  // without it, states must be 0 or 1
};

// The same whatever the order of the rows.
Log log_of(const CsvTable& log, const LogColumns& columns);

}  // namespace srmab
