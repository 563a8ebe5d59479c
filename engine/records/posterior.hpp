#pragma once

#include <Eigen/Core>
#include <vector>

#include "records/passages.hpp"

// A person has four traits: for each state a level, which is the log-odds of a good day after no
// call, and then for each state an effect, which a call adds to the level.
namespace srmab {

// The four probabilities, as in probability_columns.
Eigen::Vector4d probabilities_of(const Eigen::Vector4d& traits);

// How the traits vary over people: they are normal, and only the two effects are correlated.
struct TraitDistribution {
  // The four means; then the shape: the logs of the four spreads, and atanh of the correlation.
  using Parameters = Eigen::Matrix<double, 9, 1>;

  Eigen::Vector4d mean;
  Eigen::Matrix4d root;  // of the covariance; lower triangular

  explicit TraitDistribution(const Parameters& parameters);
  Eigen::Vector4d at(const Eigen::Vector4d& z) const { return mean + root * z; }
};

// A node of Gauss-Hermite quadrature over four standard normals.
struct NormalNode {
  Eigen::Vector4d z;
  double weight;
};
// With `order` nodes to the fourth power.
std::vector<NormalNode> normal_nodes(int order);

// What is known of one person. z is their traits in standard units.
struct Posterior {
  double log_likelihood;  // of their passages, with the traits integrated out
  Eigen::Vector4d z_mean;
  Eigen::Matrix4d z_covariance;
  Eigen::Vector4d probabilities;  // their means
};

// Moves the nodes to the person's own peak, so that few serve a record of any length.
Posterior posterior_of(const Passages& passages, const TraitDistribution& traits,
                       const std::vector<NormalNode>& nodes);

}  // namespace srmab
