#pragma once

#include <cstdint>

namespace srmab {

// Arms that arrive together.
struct Arrival {
  std::int64_t day = 0;
  std::int64_t count = 0;
  std::int64_t lifetime = 0;  // days present; 0 takes the scenario's
};

// Arms that are consecutive rows of a table, as those of a trace are for `draw: same_row`.
struct ArrivalOfRows : Arrival {
  std::int64_t first_row = 0;  // from 1
};

}  // namespace srmab
