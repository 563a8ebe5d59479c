#include "records/fit/posterior.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "records/fit/eigen_decomposition.hpp"

namespace srmab {
namespace {

using Eigen::Matrix4d;
using Eigen::Vector4d;

double chance_of_good(const Passage& passage, const Vector4d& p) {
  double good = passage.from;
  for (std::size_t i = 0; i < passage.waits.size(); ++i) {
    if (i > 0) good = p[2] + (p[3] - p[2]) * good;
    double shift = p[0], scale = p[1] - p[0];  // a quiet day; then 2, 4, 8 of them
    for (std::int32_t days = passage.waits[i]; days > 0; days /= 2) {
      if (days % 2 != 0) good = shift + scale * good;
      shift += scale * shift;
      scale *= scale;
    }
  }
  return std::clamp(good, 1e-15, 1 - 1e-15);
}

double log_likelihood(const Passages& passages, const Vector4d& p) {
  // Most passages across gaps happen once, and those can share a logarithm.
  double sum = 0, product = 1;
  const auto add = [&](std::uint32_t count, double chance) {
    if (count == 1) product *= chance;
    if (count > 1) sum += count * std::log(chance);
  };
  for (const Passage& passage : passages) {
    const double good = chance_of_good(passage, p);
    add(passage.to_good, good);
    add(passage.to_bad, 1 - good);
    if (product < 1e-200) sum += std::log(std::exchange(product, 1));
  }
  return sum + std::log(product);
}

// The log of the posterior density of z, near one point.
struct Peak {
  Vector4d z;
  double height;
  Vector4d slope;
  Matrix4d curvature;  // as expected, so that it is always positive

  Peak(const Passages& passages, const TraitDistribution& traits, const Vector4d& at)
      : z(at), slope(-at), curvature(Matrix4d::Identity()) {
    constexpr double nudge = 1e-6;
    const Vector4d p = probabilities_of(traits.at(z));
    std::array<Vector4d, 4> nudged;
    for (int i = 0; i < 4; ++i)
      nudged[i] = probabilities_of(traits.at(z + nudge * Vector4d::Unit(i)));
    height = log_likelihood(passages, p) - z.squaredNorm() / 2;
    for (const Passage& passage : passages) {
      const double good = chance_of_good(passage, p), variance = good * (1 - good);
      Vector4d change;
      for (int i = 0; i < 4; ++i) change[i] = (chance_of_good(passage, nudged[i]) - good) / nudge;
      slope += (passage.to_good - passage.count() * good) / variance * change;
      curvature += passage.count() / variance * change * change.transpose();
    }
  }
};

// By Fisher scoring.
Peak find_peak(const Passages& passages, const TraitDistribution& traits) {
  Peak peak(passages, traits, Vector4d::Zero());
  double reach = 1;
  for (int tries = 0; tries < 100; ++tries) {
    const Vector4d step = reach * peak.curvature.llt().solve(peak.slope);
    if (step.dot(peak.slope) < 1e-6) break;
    const Peak next(passages, traits, peak.z + step);
    const bool is_higher = next.height > peak.height;
    if (is_higher) peak = next;
    reach = is_higher ? 1 : reach / 2;
  }
  return peak;
}

}  // namespace

Vector4d probabilities_of(const Vector4d& traits) {
  const auto logistic = [](double x) { return 1 / (1 + std::exp(-x)); };
  return {logistic(traits[0]), logistic(traits[1]), logistic(traits[0] + traits[2]),
          logistic(traits[1] + traits[3])};
}

Eigen::Matrix<double, 4, TraitDistribution::place_size> TraitDistribution::design(
    double head_start) {
  Eigen::Matrix<double, 4, place_size> matrix = Eigen::Matrix<double, 4, place_size>::Identity();
  matrix(0, 4) = matrix(1, 5) = head_start;
  return matrix;
}

TraitDistribution::TraitDistribution(const Parameters& parameters, double head_start)
    : mean(design(head_start) * parameters.head<place_size>()), root(Matrix4d::Zero()) {
  const auto shape = parameters.tail<shape_size>();
  for (int i = 0; i < 4; ++i) root(i, i) = std::exp(shape[i]);
  for (const int pair : {0, 1}) {
    const int good = 2 * pair + 1;
    root(good, good - 1) = root(good, good) * std::tanh(shape[4 + pair]);
    root(good, good) /= std::cosh(shape[4 + pair]);
  }
}

std::vector<NormalNode> normal_nodes(int level_order, int effect_order) {
  std::vector<NormalNode> nodes{{Vector4d::Zero(), 1}};
  for (int trait = 0; trait < 4; ++trait) {
    // Golub and Welsch: the nodes are the eigenvalues of the Hermite polynomials' recurrence.
    const int order = trait < 2 ? level_order : effect_order;
    Eigen::MatrixXd recurrence = Eigen::MatrixXd::Zero(order, order);
    for (int i = 1; i < order; ++i) recurrence(i, i - 1) = std::sqrt(i);
    const EigenDecomposition line = decompose_symmetric(recurrence);
    for (NormalNode node : std::exchange(nodes, {}))
      for (int i = 0; i < order; ++i) {
        node.z[trait] = line.values[i];
        nodes.push_back({node.z, node.weight * std::pow(line.vectors(0, i), 2)});
      }
  }
  return nodes;
}

Posterior posterior_of(const Passages& passages, const TraitDistribution& traits,
                       const std::vector<NormalNode>& nodes) {
  const Peak peak = find_peak(passages, traits);
  const Matrix4d scale = peak.curvature.llt().matrixU().solve(Matrix4d::Identity());
  double mass = 0;
  Vector4d first = Vector4d::Zero(), probabilities = Vector4d::Zero();
  Matrix4d second = Matrix4d::Zero();
  for (const NormalNode& node : nodes) {
    const Vector4d offset = scale * node.z, z = peak.z + offset, p = probabilities_of(traits.at(z));
    const double weight = node.weight * std::exp(log_likelihood(passages, p) - peak.height +
                                                 (node.z.squaredNorm() - z.squaredNorm()) / 2);
    mass += weight;
    first += weight * offset;
    second += weight * offset * offset.transpose();
    probabilities += weight * p;
  }
  first /= mass;
  return {peak.height + std::log(mass * scale.diagonal().prod()), peak.z + first,
          second / mass - first * first.transpose(), probabilities / mass};
}

}  // namespace srmab
