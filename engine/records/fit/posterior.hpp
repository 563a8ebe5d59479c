#pragma once

#include <Eigen/Core>
#include <vector>

#include "records/fit/transitions.hpp"

// A person has four latent traits, the model's random effects: for each state a level, which is the
// log-odds of a good day after no call, and then for each state an effect, which a call adds to it.
namespace srmab {

// The four probabilities, as in probability_columns.
Eigen::Vector4d probabilities_of(const Eigen::Vector4d& traits);

// How the traits vary over the people with one first state: they are normal, the two levels are
// correlated, and so are the two effects. Those who begin well tend to have higher levels, and a
// fit that ignored this would take it for persistence, and across gaps for an effect of calls.
struct TraitDistribution {
  // The location: the four means, and what a good first state adds to each level. Then the scale:
  // the logs of the four standard deviations, and atanh of the two correlations.
  static constexpr int location_size = 6, scale_size = 6, size = location_size + scale_size;
  using Parameters = Eigen::Matrix<double, size, 1>;

  // Maps the location to the means. The first state is centred on everyone's average.
  static Eigen::Matrix<double, 4, location_size> design(double centred_first_state);

  Eigen::Vector4d mean;
  Eigen::Matrix4d cholesky;  // the covariance's lower factor

  TraitDistribution(const Parameters& parameters, double centred_first_state);
  Eigen::Vector4d at(const Eigen::Vector4d& z) const { return mean + cholesky * z; }
};

using ParameterMatrix = Eigen::Matrix<double, TraitDistribution::size, TraitDistribution::size>;

// A node of Gauss-Hermite quadrature over four standard normals.
struct NormalNode {
  Eigen::Vector4d z;
  double weight;
};
// The orders are the nodes along each level, and along each effect.
std::vector<NormalNode> normal_nodes(int level_order, int effect_order);

// One person's posterior. z is their traits, standardised.
struct Posterior {
  double log_likelihood;  // of their transitions, with the traits integrated out
  Eigen::Vector4d z_mean;
  Eigen::Matrix4d z_covariance;
  Eigen::Vector4d probabilities;  // their means
};

// Adaptive Gauss-Hermite quadrature: the nodes are centred on the posterior's mode and scaled by
// its information, so that few are enough for a record of any length.
Posterior posterior_of(const Transitions& transitions, const TraitDistribution& traits,
                       const std::vector<NormalNode>& nodes);

}  // namespace srmab
