#pragma once

#include <algorithm>
#include <limits>

namespace srmab {

// Where an index is known to lie: low < index <= high.
struct Bracket {
  static constexpr double endless = std::numeric_limits<double>::infinity();
  double low = -endless, high = endless;

  // Indices this close count as equal.
  bool is_tie() const { return high - low <= 1e-9 + 2e-7 * std::min(high, 1.0); }
};

}  // namespace srmab
