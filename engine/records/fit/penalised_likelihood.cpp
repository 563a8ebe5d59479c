#include "records/fit/penalised_likelihood.hpp"

#include <array>
#include <cmath>
#include <map>
#include <random>
#include <tuple>

#include "records/fit/eigen_decomposition.hpp"

namespace srmab {

EvidencePatterns::EvidencePatterns(const std::vector<Evidence>& people, double good_at_first,
                                   std::size_t one_in) {
  const auto by_content = [](const Evidence* a, const Evidence* b) {
    return std::tie(a->first_state, a->transitions) < std::tie(b->first_state, b->transitions);
  };
  std::map<const Evidence*, std::size_t, decltype(by_content)> numbers(by_content);
  std::mt19937 random;
  for (const Evidence& person : people) {
    if (random() % one_in != 0) continue;
    const auto [entry, is_new] = numbers.try_emplace(&person, patterns.size());
    const double centred = person.transitions.empty() ? 0 : person.first_state - good_at_first;
    if (is_new) patterns.push_back({&person.transitions, centred, 0});
    ++patterns[entry->second].people;
    pattern_of.push_back(entry->second);
  }
}

Penalty::Penalty(const std::vector<Evidence>& people) {
  double calls = 0, days = 0;
  for (const auto& [first_state, transitions] : people)
    for (const Transition& transition : transitions) {
      calls += static_cast<double>(transition.count() * transition.calls());
      days += static_cast<double>(transition.count() * transition.days());
    }
  // The two effects are expected to be positively correlated.
  centre << 0, 0, 0, 0, 0, 0, std::log(0.7), std::log(0.7), std::log(0.2), std::log(0.2), 0, 0.7;
  // The prior is on the level at the log's rate of calls. One on the passive level would produce a
  // spurious effect in a log with a call on every day.
  ParameterMatrix standardise = ParameterMatrix::Identity();
  standardise(0, 2) = standardise(1, 3) = calls / days;
  const TraitDistribution::Parameters deviations(2.5, 2.5, 1.5, 1.5, 1, 1, 1, 1, 1.25, 1.25, 0.7,
                                                 0.7);
  standardise.array().colwise() /= deviations.array();
  precision = standardise.transpose().lazyProduct(standardise);
}

// The gradient is the posterior mean of the complete-data score (Fisher's identity), and the
// location's information is the complete-data information less the missing (Louis's formula).
PenalisedLikelihood::Evaluation PenalisedLikelihood::at(
    const TraitDistribution::Parameters& point) const {
  using Eigen::Matrix4d;
  using Parameters = TraitDistribution::Parameters;
  constexpr int locations = TraitDistribution::location_size,
                scales = TraitDistribution::scale_size;
  using LocationBlock = Eigen::Matrix<double, locations, locations>;

  const Matrix4d cholesky = TraitDistribution(point, 0).cholesky;
  const Matrix4d standardise = cholesky.triangularView<Eigen::Lower>().solve(Matrix4d::Identity());
  std::array<Matrix4d, scales> dz_dscale;  // the linear map of z that each parameter causes
  for (int i = 0; i < scales; ++i) {
    constexpr double delta = 1e-7;
    const TraitDistribution shifted(point + delta * Parameters::Unit(locations + i), 0);
    const Matrix4d derivative = standardise * (shifted.cholesky - cholesky) / delta;
    dz_dscale[i] = (derivative + derivative.transpose()) / 2;
  }

  const Parameters prior_gradient = penalty.precision * (penalty.centre - point);
  Evaluation here{
      point, prior_gradient.dot(point - penalty.centre) / 2, prior_gradient, penalty.precision, {}};
  LocationBlock information = LocationBlock::Zero();
  for (const auto& [transitions, centred_first_state, people] : data.patterns) {
    const Posterior person = posterior_of(*transitions, {point, centred_first_state}, nodes);
    const Eigen::Matrix<double, 4, locations> dz_dlocation =
        standardise * TraitDistribution::design(centred_first_state);
    const Matrix4d variance_explained = Matrix4d::Identity() - person.z_covariance;
    const Matrix4d excess_moment = person.z_mean * person.z_mean.transpose() - variance_explained;
    here.log_likelihood += people * person.log_likelihood;
    here.gradient.head<locations>() += people * dz_dlocation.transpose() * person.z_mean;
    for (int i = 0; i < scales && fits_scale; ++i) {
      const Matrix4d product = dz_dscale[i] * variance_explained;
      here.gradient[locations + i] += people * dz_dscale[i].cwiseProduct(excess_moment).sum();
      here.information(locations + i, locations + i) +=
          2 * people * std::abs((product * product).trace());
    }
    information += people * dz_dlocation.transpose() * variance_explained * dz_dlocation;
    here.probabilities.push_back(person.probabilities);
  }
  // Across gaps the likelihood need not be concave.
  here.information.topLeftCorner<locations, locations>() +=
      with_positive_eigenvalues(information, 0);
  if (!fits_scale) here.gradient.tail<scales>().setZero();
  return here;
}

}  // namespace srmab
