#pragma once

#include <cstdint>

namespace srmab {

// Arms that arrive together.
struct Arrival {
  std::int64_t day = 0;
  std::int64_t count = 0;
  std::int64_t lifetime = 0;  // days present; 0 takes the scenario's
};

}  // namespace srmab
