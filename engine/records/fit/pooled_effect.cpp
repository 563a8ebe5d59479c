#include "records/fit/pooled_effect.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>

namespace srmab {

std::optional<PooledEffect> pooled_effect(const std::vector<Evidence>& people,
                                          const PopulationFit& fit) {
  using Eigen::Vector2d;
  using Eigen::Vector4d;
  Vector2d calls_in_state(0.5, 0.5);  // so that there is a mix even if no call found a state
  double people_called = 0;
  bool has_quiet_day = false;
  for (const auto& [first_state, transitions] : people) {
    bool was_called = false;
    for (const Transition& transition : transitions) {
      if (transition.starts_with_call()) calls_in_state[transition.from] += transition.count();
      was_called = was_called || transition.calls() > 0;
      has_quiet_day = has_quiet_day || transition.days() > transition.calls();
    }
    people_called += was_called ? 1 : 0;
  }
  if (people_called == 0 || !has_quiet_day) return std::nullopt;

  using Parameters = TraitDistribution::Parameters;
  const std::vector<NormalNode> nodes = normal_nodes(9, 9);
  const auto mean_gains = [&](const Parameters& parameters) {
    Vector2d gains = Vector2d::Zero();
    for (const int first_state : {0, 1}) {
      const TraitDistribution traits(parameters, first_state - fit.good_at_first);
      const double share = first_state == 1 ? fit.good_at_first : 1 - fit.good_at_first;
      for (const NormalNode& node : nodes) {
        const Vector4d p = probabilities_of(traits.at(node.z));
        gains += share * node.weight * (p.tail<2>() - p.head<2>());
      }
    }
    return gains;
  };
  // The delta method. Student's t allows for variances that were themselves fitted to few people.
  constexpr double delta = 1e-6;
  const Vector2d gains = mean_gains(fit.parameters);
  Eigen::Matrix<double, TraitDistribution::size, 2> jacobian;
  for (int i = 0; i < TraitDistribution::size; ++i)
    jacobian.row(i) =
        (mean_gains(fit.parameters + delta * Parameters::Unit(i)) - gains).transpose() / delta;
  const double t_quantile =
      quantile(boost::math::students_t(std::max(1.0, people_called - 1)), 0.975);
  const auto effect = [&](const Vector2d& mix) {
    const Parameters gradient = jacobian * mix;
    const double estimate = mix.dot(gains);
    const double margin = t_quantile * std::sqrt(gradient.dot(fit.covariance * gradient));
    return CallEffect{estimate, std::max(-1.0, estimate - margin),
                      std::min(1.0, estimate + margin)};
  };
  return PooledEffect{{effect({1, 0}), effect({0, 1})},
                      effect(calls_in_state / calls_in_state.sum())};
}

}  // namespace srmab
