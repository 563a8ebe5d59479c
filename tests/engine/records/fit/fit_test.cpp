#include <array>
#include <cmath>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "records/fit/estimates.hpp"
#include "records/fit/penalised_likelihood.hpp"
#include "records/fit/pooled_effect.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/messages.hpp"

namespace srmab::test {
namespace {

using Parameters = TraitDistribution::Parameters;
using Four = std::array<double, 4>;

// The model as docs/real-data.md defines it, for standard normals z.
Four model_chances(const Parameters& theta, double centred_first_state, const Four& z) {
  Four traits{};
  for (const int i : {0, 2}) {
    const double rho = std::tanh(theta[10 + i / 2]);
    traits[i] = theta[i] + std::exp(theta[6 + i]) * z[i];
    traits[i + 1] =
        theta[i + 1] + std::exp(theta[7 + i]) * (rho * z[i] + std::sqrt(1 - rho * rho) * z[i + 1]);
  }
  Four p{};
  for (int i = 0; i < 4; ++i) {
    const double level = traits[i % 2] + theta[4 + i % 2] * centred_first_state;
    p[i] = 1 / (1 + std::exp(-level - (i < 2 ? 0 : traits[i])));
  }
  return p;
}

// The forward algorithm, one day at a time, given the first known state.
double forward_log_likelihood(const History& history, const Four& p) {
  double good = NAN, sum = 0;
  auto row = history.days.begin();
  for (int day = row->day; row != history.days.end(); ++day) {
    const LogDay today = row->day == day ? *row++ : LogDay{day, -1, false};
    if (today.state >= 0) {
      if (!std::isnan(good)) sum += std::log(today.state == 1 ? good : 1 - good);
      good = today.state;
    }
    good = today.called ? (1 - good) * p[2] + good * p[3] : (1 - good) * p[0] + good * p[1];
  }
  return sum;
}

// The trapezoidal rule over four standard normals.
template <class Add>
void over_normal_grid(double step, Add add) {
  const int half = static_cast<int>(4.6 / step), side = 2 * half + 1;
  for (int cell = 0; cell < side * side * side * side; ++cell) {
    Four z{};
    double squares = 0;
    for (int i = 0, rest = cell; i < 4; ++i, rest /= side) {
      z[i] = step * (rest % side - half);
      squares += z[i] * z[i];
    }
    add(z, std::pow(step, 4) * std::exp(-squares / 2) / (4 * M_PI * M_PI));
  }
}

class LogSimulator {
 public:
  const Parameters truth{-0.8, 0.9, 1.0, 0.5, 0.4, 0.6, -0.4, -0.5, -1, -1.2, 0.5, 0.6};

  History person(int days, double share_missing) {
    bool good = chance(0.5);
    const Four z{normal(), normal(), normal(), normal()};
    const Four p = model_chances(truth, good ? 0.5 : -0.5, z);
    History history;
    for (int day = 0; day < days; ++day) {
      const bool called = chance(0.3), is_missing = chance(share_missing);
      if (called || !is_missing)
        history.days.push_back(
            {day, static_cast<std::int8_t>(is_missing ? -1 : static_cast<int>(good)), called});
      good = chance(p[(called ? 2 : 0) + (good ? 1 : 0)]);
    }
    return history;
  }

  std::vector<Evidence> people(std::size_t count, int days, double share_missing) {
    std::vector<Evidence> all(count);
    for (Evidence& one : all) one = evidence_in(person(days, share_missing));
    return all;
  }

 private:
  bool chance(double p) { return std::bernoulli_distribution(p)(random_); }
  double normal() { return std::normal_distribution()(random_); }

  std::mt19937 random_{1};
};

// Minus the Hessian's column, by central differences of the gradient.
Parameters observed_information(const PenalisedLikelihood& objective, const Parameters& at, int i) {
  const Parameters step = 1e-3 * Parameters::Unit(i);
  return (objective.at(at - step).gradient - objective.at(at + step).gradient) / 2e-3;
}

}  // namespace

TEST_CASE("Gauss-Hermite nodes give the normal moments below twice their order", "[fit]") {
  const auto moment = [nodes = normal_nodes(4, 3)](int trait, int power) {
    double sum = 0;
    for (const NormalNode& node : nodes) sum += node.weight * std::pow(node.z[trait], power);
    return sum;
  };
  const std::array<double, 8> moments{1, 0, 1, 0, 3, 0, 15, 0};
  for (int trait = 0; trait < 4; ++trait)
    for (int power = 0; power < (trait < 2 ? 8 : 6); ++power)
      CHECK(moment(trait, power) == Approx(moments[power]).margin(1e-10));
}

TEST_CASE("the likelihood of counted transitions is that of the forward algorithm", "[fit]") {
  LogSimulator simulator;
  Parameters alike = simulator.truth;
  alike.segment<4>(6).setConstant(-30);
  // The longest record's likelihood is too small for a double.
  for (const auto& [days, share_missing] :
       {std::pair{40, 0.0}, {40, 0.5}, {200, 0.9}, {80'000, 0.9}}) {
    const History history = simulator.person(days, share_missing);
    const Posterior posterior =
        posterior_of(evidence_in(history).transitions, {alike, 0.3}, normal_nodes(1, 1));
    CHECK(posterior.log_likelihood ==
          Approx(forward_log_likelihood(history, model_chances(alike, 0.3, {}))).epsilon(1e-9));
  }
}

TEST_CASE("a person's posterior matches quadrature on a plain grid", "[fit]") {
  LogSimulator simulator;
  const History history = simulator.person(24, 0.3);
  double mass = 0;
  Eigen::Vector4d z_sum = Eigen::Vector4d::Zero(), p_sum = z_sum;
  Eigen::Matrix4d squares = Eigen::Matrix4d::Zero();
  over_normal_grid(0.75, [&](const Four& at, double weight) {
    const Four p = model_chances(simulator.truth, -0.4, at);
    const Eigen::Vector4d z(at.data());
    weight *= std::exp(forward_log_likelihood(history, p));
    mass += weight;
    z_sum += weight * z;
    p_sum += weight * Eigen::Vector4d(p.data());
    squares += weight * z * z.transpose();
  });
  const Eigen::Vector4d mean = z_sum / mass;
  const Posterior posterior =
      posterior_of(evidence_in(history).transitions, {simulator.truth, -0.4}, normal_nodes(6, 3));
  CHECK(posterior.log_likelihood == Approx(std::log(mass)).margin(1e-3));
  CHECK((posterior.probabilities - p_sum / mass).norm() < 1e-3);
  CHECK((posterior.z_mean - mean).norm() < 5e-3);
  CHECK((posterior.z_covariance - squares / mass + mean * mean.transpose()).norm() < 1e-2);
}

TEST_CASE("the gradient and the location's information match finite differences", "[fit]") {
  LogSimulator simulator;
  std::vector<Evidence> people = simulator.people(5, 30, 0.1);
  people.push_back(people.front());
  const EvidencePatterns patterns(people, 0.5, 1);
  CHECK(patterns.pattern_of == std::vector<std::size_t>{0, 1, 2, 3, 4, 0});
  const Penalty penalty(people);
  const PenalisedLikelihood objective{patterns, penalty, normal_nodes(7, 4), true};
  const auto here = objective.at(simulator.truth);
  for (int i = 0; i < TraitDistribution::size; ++i) {
    CAPTURE(i);
    const Parameters step = 1e-3 * Parameters::Unit(i);
    const double rise = objective.at(here.point + step).log_likelihood -
                        objective.at(here.point - step).log_likelihood;
    CHECK(here.gradient[i] == Approx(rise / 2e-3).margin(5e-3));
    if (i >= TraitDistribution::location_size) continue;
    const Parameters error =
        here.information.col(i) - observed_information(objective, here.point, i);
    CHECK(error.head<TraitDistribution::location_size>().norm() < 0.01 * here.information(i, i));
  }
}

TEST_CASE("the fit finds the maximum, its curvature, and the truth of a simulated log", "[fit]") {
  LogSimulator simulator;
  const std::vector<Evidence> people = simulator.people(60, 100, 0);
  const PopulationFit fit = fit_population(people);
  REQUIRE(fit.converged);

  const EvidencePatterns patterns(people, fit.good_at_first, 1);
  const Penalty penalty(people);
  const PenalisedLikelihood objective{patterns, penalty, normal_nodes(6, 3), true};
  const Parameters gradient = objective.at(fit.parameters).gradient;
  CHECK(gradient.dot(fit.covariance * gradient) < 1e-3);
  for (int i = 0; i < TraitDistribution::size; ++i) {
    CAPTURE(i);
    CHECK(std::abs(fit.parameters[i] - simulator.truth[i]) < 3.5 * std::sqrt(fit.covariance(i, i)));
    // The covariance is the information's inverse.
    CHECK(fit.covariance.col(i).dot(observed_information(objective, fit.parameters, i)) ==
          Approx(1).margin(0.05));
  }
}

TEST_CASE("the pooled effect is the mean gain, with the delta method's interval", "[fit]") {
  // Each of ten people was called thrice on a bad day and once on a good one.
  const std::vector<Evidence> people(10,
                                     {0, {{0, {0, 0}, 1, 2}, {0, {1}, 4, 1}, {1, {0, 0}, 0, 1}}});
  PopulationFit fit{LogSimulator().truth, ParameterMatrix::Zero(), 0.25, {}, 10, true};
  fit.covariance(2, 2) = 0.2 * 0.2;
  double bad = 0, good = 0, derivative = 0;  // of the first by the mean effect on a bad day
  over_normal_grid(1, [&](const Four& z, double weight) {
    for (const auto& [centred, share] : {std::pair{-0.25, 0.75}, {0.75, 0.25}}) {
      const Four p = model_chances(fit.parameters, centred, z);
      bad += share * weight * (p[2] - p[0]);
      good += share * weight * (p[3] - p[1]);
      derivative += share * weight * p[2] * (1 - p[2]);
    }
  });
  const PooledEffect effect = pooled_effect(people, fit).value();
  CHECK(effect.by_state[0].estimate == Approx(bad).epsilon(1e-4));
  CHECK(effect.by_state[1].estimate == Approx(good).epsilon(1e-4));
  CHECK(effect.overall.estimate == Approx((30.5 * bad + 10.5 * good) / 41).epsilon(1e-4));
  const double margin = 2.262157 * 0.2 * derivative;  // t with 9 degrees of freedom
  CHECK(effect.by_state[0].low == Approx(bad - margin).epsilon(1e-3));
  CHECK(effect.by_state[0].high == Approx(bad + margin).epsilon(1e-3));

  CHECK_FALSE(pooled_effect({{0, {{0, {1}, 4, 1}}}}, fit).has_value());
  CHECK_FALSE(pooled_effect({{0, {{0, {0, 0}, 4, 1}}}}, fit).has_value());
}

TEST_CASE("estimates count consecutive days only, and need states that are near", "[fit]") {
  const Listener silence;
  Log log;
  log.people = {
      {"a",
       {{0, 0, true}, {1, 1, false}, {2, 1, false}, {3, 0, false}, {4, 0, false}, {7, 1, false}}}};
  const PersonEstimate estimate = estimate_people(log).at(0);
  CHECK(estimate.counts == std::array<std::uint64_t, 4>{1, 1, 1, 1});
  CHECK(estimate.as_logged[0] == Approx((estimate.p[0] + estimate.p[2]) / 2));
  CHECK(estimate.as_logged[1] == estimate.p[1]);

  for (const auto& days : {std::vector{0}, {0, 2, 6}, {0, 4, 9}}) {
    log.people[0].days.clear();
    for (const int day : days) log.people[0].days.push_back({day, 1, false});
    CHECK_THROWS_AS(estimate_people(log), BadInput);
  }
}

}  // namespace srmab::test
