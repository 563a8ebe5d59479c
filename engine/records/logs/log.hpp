#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace srmab {

struct LogDay {
  std::int32_t day;
  std::int8_t state;  // 0, 1, or -1 for unknown
  bool called;
};

struct History {
  std::string id;
  std::vector<LogDay> days;  // ascending and distinct, in steps
};

// What a programme recorded, whatever the shape of its files.
struct Log {
  std::vector<History> people;  // ordered by id
  bool has_calls = false;
  bool has_dates = false;
  std::string name;         // of its files, for messages
  std::int32_t step = 1;    // in days
  std::int32_t origin = 0;  // the day on which step 0 begins; dates count from 1970-01-01

  // The first day of a step: an ISO date if the log had dates, else the day number as given.
  std::string day_text(std::int32_t day) const;
};

}  // namespace srmab
