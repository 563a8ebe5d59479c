#pragma once

#include <cstdint>

namespace srmab::tabular {

// A state's exact indices at horizons 0 and 1 and its infinite index, and the curves through them.
struct Interpolation {
  double today, tomorrow, long_run;

  double linear(std::uint32_t horizon) const;
  double logistic(std::uint32_t horizon) const;
};

}  // namespace srmab::tabular
