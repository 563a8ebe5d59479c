#pragma once

#include <Eigen/Core>
#include <vector>

#include "records/fit/passages.hpp"

// A person has four traits: for each state a level, which is the log-odds of a good day after no
// call, and then for each state an effect, which a call adds to the level.
namespace srmab {

// The four probabilities, as in probability_columns.
Eigen::Vector4d probabilities_of(const Eigen::Vector4d& traits);

// How the traits vary over the people with one first state: they are normal, the two levels are
// correlated, and so are the two effects. Those who begin well tend to have higher levels, and a
// fit that ignored this would take it for persistence, and across gaps for an effect of calls.
struct TraitDistribution {
  // The place: the four means, and what a good first state adds to each level. Then the shape: the
  // logs of the four spreads, and atanh of the two correlations.
  static constexpr int place_size = 6, shape_size = 6, size = place_size + shape_size;
  using Parameters = Eigen::Matrix<double, size, 1>;

  // Turns the place into the means. A head start is a first state less everyone's average.
  static Eigen::Matrix<double, 4, place_size> design(double head_start);

  Eigen::Vector4d mean;
  Eigen::Matrix4d root;  // of the covariance; lower triangular

  TraitDistribution(const Parameters& parameters, double head_start);
  Eigen::Vector4d at(const Eigen::Vector4d& z) const { return mean + root * z; }
};

// A node of Gauss-Hermite quadrature over four standard normals.
struct NormalNode {
  Eigen::Vector4d z;
  double weight;
};
// The orders are the nodes along each level, and along each effect.
std::vector<NormalNode> normal_nodes(int level_order, int effect_order);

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
