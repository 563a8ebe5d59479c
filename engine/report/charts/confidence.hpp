#pragma once

#include "results/summaries/statistics.hpp"

namespace srmab {

// Half the width of the mean's 95% confidence interval, by Student's t.
double confidence_radius(const Moments& sample);

}  // namespace srmab
