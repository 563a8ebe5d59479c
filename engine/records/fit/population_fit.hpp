#pragma once

#include <vector>

#include "records/fit/posterior.hpp"

namespace srmab {

struct PopulationFit {
  TraitDistribution::Parameters parameters;
  ParameterMatrix covariance;                  // of the parameters' errors
  double good_at_first;                        // the share of those with a transition
  std::vector<Eigen::Vector4d> probabilities;  // each person's posterior means
  std::size_t scale_sample_size;               // the people that the scale was fitted to
  bool converged;
};

// By maximum marginal likelihood, under a weak penalty that keeps thin data off the extremes.
// Someone must have a transition.
PopulationFit fit_population(const std::vector<Evidence>& people);

}  // namespace srmab
