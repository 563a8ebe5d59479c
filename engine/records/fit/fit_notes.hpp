#pragma once

#include "records/fit/population_fit.hpp"

namespace srmab {

// Says on standard error what a fit rests on, what it assumed, and what calls were found to do.
void explain_fit(const Log& log, const std::vector<Evidence>& people, const PopulationFit& fit);

}  // namespace srmab
