#pragma once

#include <vector>

#include "records/transition_counts.hpp"

namespace srmab {

// How one probability varies from person to person.
struct BetaPrior {
  double mean = 0.5;
  double strength = 2;  // alpha + beta: the days of evidence that it counts for

  // By maximum marginal likelihood, under a weak penalty that keeps thin data off the extremes.
  static BetaPrior fit(const std::vector<Tries>& people);

  // The posterior mean.
  double estimate(const Tries& tries) const {
    return (static_cast<double>(tries.to_good) + mean * strength) /
           (static_cast<double>(tries.total()) + strength);
  }
};

}  // namespace srmab
