#pragma once

#include <string>
#include <vector>

#include "records/logs/log.hpp"
#include "records/logs/log_layout.hpp"
#include "table/csv_table.hpp"

namespace srmab {

struct LogFile {
  CsvTable table;
  std::string person;  // whose it is, where the layout has no column of ids
};

// The same whatever the order of the files and their rows. It has at least one person.
Log log_of(std::vector<LogFile> files, const LogLayout& layout);

}  // namespace srmab
