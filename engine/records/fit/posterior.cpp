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

double chance_of_good(const Transition& transition, const Vector4d& p) {
  double good = transition.from;
  for (std::size_t i = 0; i < transition.waits.size(); ++i) {
    if (i > 0) good = p[2] + (p[3] - p[2]) * good;
    double shift = p[0], scale = p[1] - p[0];  // a quiet day; then 2, 4, 8 of them
    for (std::int32_t days = transition.waits[i]; days > 0; days /= 2) {
      if (days % 2 != 0) good = shift + scale * good;
      shift += scale * shift;
      scale *= scale;
    }
  }
  return std::clamp(good, 1e-15, 1 - 1e-15);
}

double log_likelihood(const Transitions& transitions, const Vector4d& p) {
  // Most transitions across gaps occur once. Multiplying their probabilities saves logarithms.
  double sum = 0, product = 1;
  const auto add = [&](std::uint32_t count, double chance) {
    if (count == 1) product *= chance;
    if (count > 1) sum += count * std::log(chance);
  };
  for (const Transition& transition : transitions) {
    const double good = chance_of_good(transition, p);
    add(transition.to_good, good);
    add(transition.to_bad, 1 - good);
    if (product < 1e-200) sum += std::log(std::exchange(product, 1));
  }
  return sum + std::log(product);
}

// The unnormalised log posterior density of z, and its derivatives, at one point.
struct LogPosterior {
  Vector4d z;
  double value;
  Vector4d gradient;
  Matrix4d information;  // Fisher's, which unlike the observed is always positive definite

  LogPosterior(const Transitions& transitions, const TraitDistribution& traits, const Vector4d& at)
      : z(at), gradient(-at), information(Matrix4d::Identity()) {
    constexpr double delta = 1e-6;
    const Vector4d p = probabilities_of(traits.at(z));
    std::array<Vector4d, 4> shifted;
    for (int i = 0; i < 4; ++i)
      shifted[i] = probabilities_of(traits.at(z + delta * Vector4d::Unit(i)));
    value = log_likelihood(transitions, p) - z.squaredNorm() / 2;
    for (const Transition& transition : transitions) {
      const double good = chance_of_good(transition, p), variance = good * (1 - good);
      Vector4d derivative;
      for (int i = 0; i < 4; ++i)
        derivative[i] = (chance_of_good(transition, shifted[i]) - good) / delta;
      gradient += (transition.to_good - transition.count() * good) / variance * derivative;
      information += transition.count() / variance * derivative * derivative.transpose();
    }
  }
};

// By Fisher scoring.
LogPosterior find_mode(const Transitions& transitions, const TraitDistribution& traits) {
  LogPosterior mode(transitions, traits, Vector4d::Zero());
  double step_size = 1;
  for (int tries = 0; tries < 100; ++tries) {
    const Vector4d step = step_size * mode.information.llt().solve(mode.gradient);
    if (step.dot(mode.gradient) < 1e-6) break;
    const LogPosterior next(transitions, traits, mode.z + step);
    const bool is_higher = next.value > mode.value;
    if (is_higher) mode = next;
    step_size = is_higher ? 1 : step_size / 2;
  }
  return mode;
}

}  // namespace

Vector4d probabilities_of(const Vector4d& traits) {
  const auto logistic = [](double x) { return 1 / (1 + std::exp(-x)); };
  return {logistic(traits[0]), logistic(traits[1]), logistic(traits[0] + traits[2]),
          logistic(traits[1] + traits[3])};
}

Eigen::Matrix<double, 4, TraitDistribution::location_size> TraitDistribution::design(
    double centred_first_state) {
  Eigen::Matrix<double, 4, location_size> matrix =
      Eigen::Matrix<double, 4, location_size>::Identity();
  matrix(0, 4) = matrix(1, 5) = centred_first_state;
  return matrix;
}

TraitDistribution::TraitDistribution(const Parameters& parameters, double centred_first_state)
    : mean(design(centred_first_state) * parameters.head<location_size>()),
      cholesky(Matrix4d::Zero()) {
  const auto scale = parameters.tail<scale_size>();
  for (int i = 0; i < 4; ++i) cholesky(i, i) = std::exp(scale[i]);
  for (const int pair : {0, 1}) {
    const int good = 2 * pair + 1;
    cholesky(good, good - 1) = cholesky(good, good) * std::tanh(scale[4 + pair]);
    cholesky(good, good) /= std::cosh(scale[4 + pair]);
  }
}

std::vector<NormalNode> normal_nodes(int level_order, int effect_order) {
  std::vector<NormalNode> nodes{{Vector4d::Zero(), 1}};
  for (int trait = 0; trait < 4; ++trait) {
    // Golub and Welsch: the nodes are the eigenvalues of the Hermite polynomials' recurrence.
    const int order = trait < 2 ? level_order : effect_order;
    Eigen::MatrixXd recurrence = Eigen::MatrixXd::Zero(order, order);
    for (int i = 1; i < order; ++i) recurrence(i, i - 1) = std::sqrt(i);
    const EigenDecomposition rule = decompose_symmetric(recurrence);
    for (NormalNode node : std::exchange(nodes, {}))
      for (int i = 0; i < order; ++i) {
        node.z[trait] = rule.values[i];
        nodes.push_back({node.z, node.weight * std::pow(rule.vectors(0, i), 2)});
      }
  }
  return nodes;
}

Posterior posterior_of(const Transitions& transitions, const TraitDistribution& traits,
                       const std::vector<NormalNode>& nodes) {
  const LogPosterior mode = find_mode(transitions, traits);
  const Matrix4d scale = mode.information.llt().matrixU().solve(Matrix4d::Identity());
  double mass = 0;
  Vector4d first = Vector4d::Zero(), probabilities = Vector4d::Zero();
  Matrix4d second = Matrix4d::Zero();
  for (const NormalNode& node : nodes) {
    const Vector4d offset = scale * node.z, z = mode.z + offset, p = probabilities_of(traits.at(z));
    const double weight = node.weight * std::exp(log_likelihood(transitions, p) - mode.value +
                                                 (node.z.squaredNorm() - z.squaredNorm()) / 2);
    mass += weight;
    first += weight * offset;
    second += weight * offset * offset.transpose();
    probabilities += weight * p;
  }
  first /= mass;
  return {mode.value + std::log(mass * scale.diagonal().prod()), mode.z + first,
          second / mass - first * first.transpose(), probabilities / mass};
}

}  // namespace srmab
