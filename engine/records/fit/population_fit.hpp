#pragma once

#include <vector>

#include "records/fit/posterior.hpp"

namespace srmab {

struct PopulationFit {
  using Covariance = Eigen::Matrix<double, TraitDistribution::size, TraitDistribution::size>;

  TraitDistribution::Parameters parameters;
  Covariance covariance;                       // of the parameters' errors
  double good_at_first;                        // the share of those with a passage
  std::vector<Eigen::Vector4d> probabilities;  // each person's posterior means
  std::size_t spreads_from;                    // how many people; in a vast log, a sample
  bool converged;
};

// By maximum marginal likelihood, under a weak penalty that keeps thin data off the extremes.
// Someone must have a passage.
PopulationFit fit_population(const std::vector<Evidence>& people);

}  // namespace srmab
