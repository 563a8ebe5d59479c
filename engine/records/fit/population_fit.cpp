#include "records/fit/population_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <utility>

#include "records/fit/eigen_decomposition.hpp"
#include "records/fit/penalised_likelihood.hpp"

namespace srmab {
namespace {

using Point = TraitDistribution::Parameters;
using Evaluation = PenalisedLikelihood::Evaluation;

constexpr int location_size = TraitDistribution::location_size,
              scale_size = TraitDistribution::scale_size;
using LocationMatrix = Eigen::Matrix<double, location_size, location_size>;

double share_good_at_first(const std::vector<Evidence>& people) {
  double good = 0, all = 0;
  for (const auto& [first_state, transitions] : people) {
    if (transitions.empty()) continue;
    good += first_state;
    ++all;
  }
  return good / all;
}

// With the scale taken as known.
LocationMatrix location_covariance(const Evaluation& maximum) {
  const LocationMatrix information =
      maximum.information.topLeftCorner<location_size, location_size>();
  return information.llt().solve(LocationMatrix::Identity());
}

// What estimating the scale adds to the parameters' covariance, by the profile likelihood.
ParameterMatrix scale_covariance(const PenalisedLikelihood& objective, const Evaluation& maximum) {
  constexpr double delta = 0.01, least_precision = 0.5;  // about the penalty's own
  using ScaleColumns = Eigen::Matrix<double, location_size + scale_size, scale_size>;
  ScaleColumns information;
  for (int i = 0; i < scale_size; ++i) {
    const Point shifted = maximum.point + delta * Point::Unit(location_size + i);
    information.col(i) = (maximum.gradient - objective.at(shifted).gradient) / delta;
  }
  ScaleColumns jacobian;  // of the best parameters at a given scale
  jacobian.topRows<location_size>() =
      -location_covariance(maximum) * information.topRows<location_size>();
  jacobian.bottomRows<scale_size>().setIdentity();
  const Eigen::Matrix<double, scale_size, scale_size> precision =
      with_positive_eigenvalues(jacobian.transpose().lazyProduct(information), least_precision);
  const Eigen::Matrix<double, scale_size, location_size + scale_size> solved =
      precision.llt().solve(jacobian.transpose());
  return jacobian.lazyProduct(solved);
}

// With backtracking. `tolerance` is on the squared distance from the maximum, in standard errors.
// Returns whether it came within one standard error.
bool maximise_by_bfgs(const PenalisedLikelihood& objective, double tolerance, Evaluation& here) {
  ParameterMatrix information = here.information;
  double step_size = 1;
  for (int tries = 0; tries < 200 && step_size > 0.01; ++tries) {
    Point step = information.llt().solve(here.gradient);
    if (step.dot(here.gradient) < tolerance) break;
    step *= step_size / std::max(1.0, step.cwiseAbs().maxCoeff());
    Evaluation next = objective.at(here.point + step);
    // Quadrature gives the gradient more accurately than the value, so a slight fall is accepted if
    // the gradient still points along the step.
    const double allowed_fall = step.dot(next.gradient) > 0 ? 5 : 0;
    if (!(next.log_likelihood > here.log_likelihood - allowed_fall)) {
      step_size /= 3;
      continue;
    }
    const Point change = here.gradient - next.gradient, expected = information * step;
    if (change.dot(step) > 0)
      information += change * change.transpose() / change.dot(step) -
                     expected * expected.transpose() / expected.dot(step);
    here = std::move(next);
    step_size = 1;
  }
  return here.gradient.dot(information.llt().solve(here.gradient)) < 1;
}

// The scale is fitted to one person in this many, so that it takes a few seconds at most.
std::size_t thinning(const EvidencePatterns& everyone) {
  constexpr std::size_t affordable = 40'000, cost_of_a_pattern = 8, least_people = 300;
  std::size_t cost = 0;
  for (const auto& pattern : everyone.patterns)
    cost += cost_of_a_pattern + pattern.transitions->size();
  return std::max<std::size_t>(
      1, std::min(cost / affordable, everyone.patterns.size() / least_people));
}

}  // namespace

PopulationFit fit_population(const std::vector<Evidence>& people) {
  const Penalty penalty(people);
  const double good_at_first = share_good_at_first(people);
  const EvidencePatterns everyone(people, good_at_first, 1),
      sample(people, good_at_first, thinning(everyone));

  // Gaps of even length fit persistent and alternating states alike. Start near the former.
  const Point start(-1, 1, 0, 0, 0, 0, -0.5, -0.5, -1, -1, 0, 0.7);
  // Short records leave the levels vague, and fewer nodes there would bias the effects.
  const PenalisedLikelihood of_sample{sample, penalty, normal_nodes(6, 3), true};
  Evaluation maximum = of_sample.at(start);
  bool converged = maximise_by_bfgs(of_sample, 1e-4, maximum);
  ParameterMatrix covariance = scale_covariance(of_sample, maximum);
  if (sample.pattern_of.size() < people.size()) {
    const PenalisedLikelihood of_everyone{everyone, penalty, of_sample.nodes, false};
    maximum = of_everyone.at(maximum.point);
    converged = maximise_by_bfgs(of_everyone, 0.3, maximum);
  }
  covariance.topLeftCorner<location_size, location_size>() += location_covariance(maximum);

  PopulationFit fit{maximum.point, covariance, good_at_first, {}, sample.pattern_of.size(),
                    converged};
  for (const std::size_t pattern : everyone.pattern_of)
    fit.probabilities.push_back(maximum.probabilities[pattern]);
  return fit;
}

}  // namespace srmab
