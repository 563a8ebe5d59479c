#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "records/logs/log.hpp"

namespace srmab {

struct PersonEstimate {
  std::array<std::uint64_t, 4> counts;  // n00, n01, n10, n11, over consecutive days
  std::array<double, 2> as_logged;      // p01 and p11, at the person's own rate of calls
  std::array<double, 4> p;              // as in probability_columns
};

// One a person, in the log's order. Prints notes on the fit. Throws BadInput if the log
// cannot identify one-step probabilities.
std::vector<PersonEstimate> estimate_people(const Log& log);

}  // namespace srmab
