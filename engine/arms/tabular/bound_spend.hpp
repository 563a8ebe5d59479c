#pragma once

#include <srmab/relaxation.h>

#include <vector>

#include "simulation/world.hpp"

namespace srmab {

// Limits between which any policy's expected spend lies, on each day.
struct SpendLimits {
  std::vector<double> least, most;

  bool operator==(const SpendLimits&) const = default;
};

// The market's own limits are not read.
SpendLimits spend_limits(const World& world, const srmab_tabular_market& market);

}  // namespace srmab
