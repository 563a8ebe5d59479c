#pragma once

#include <vector>

#include "records/posterior.hpp"

namespace srmab {

struct PopulationFit {
  TraitDistribution::Parameters parameters;
  Eigen::Matrix<double, 9, 9> covariance;      // of the parameters' errors
  std::vector<Eigen::Vector4d> probabilities;  // each person's posterior means
  std::size_t spreads_from;                    // how many people; in a vast log, a sample
  bool converged;
};

// By maximum marginal likelihood, under a weak penalty that keeps thin data off the extremes.
// Someone must have a passage.
PopulationFit fit_population(const std::vector<Passages>& people);

}  // namespace srmab
