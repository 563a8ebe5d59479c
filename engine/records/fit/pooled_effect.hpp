#pragma once

#include <array>
#include <optional>

#include "records/fit/population_fit.hpp"

namespace srmab {

// What a call adds to the chance of a good next day, over the population, with a 95% interval.
struct CallEffect {
  double estimate, low, high;
};

struct PooledEffect {
  std::array<CallEffect, 2> by_state;
  CallEffect overall;  // with the states in the mix that the log's calls met
};

// Nothing, unless the transitions hold both days with a call and days without.
std::optional<PooledEffect> pooled_effect(const std::vector<Evidence>& people,
                                          const PopulationFit& fit);

}  // namespace srmab
