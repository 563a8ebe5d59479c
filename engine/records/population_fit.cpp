#include "records/population_fit.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <array>
#include <map>
#include <random>

namespace srmab {
namespace {

using Eigen::Matrix4d;
using Eigen::Vector4d;
using Point = TraitDistribution::Parameters;
using Curvature = Eigen::Matrix<double, 9, 9>;

// Across gaps the likelihood need not be concave. This bends it down by `least` at least.
Eigen::MatrixXd made_positive(const Eigen::MatrixXd& curvature, double least) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> axes(curvature);
  const Eigen::VectorXd bends = axes.eigenvalues().cwiseAbs().cwiseMax(least);
  return (axes.eigenvectors() * bends.asDiagonal()).lazyProduct(axes.eigenvectors().transpose());
}

// People with the same passages are worked out once.
struct Crowd {
  struct Kind {
    const Passages* passages;
    double people;
  };
  std::vector<Kind> kinds;
  std::vector<std::size_t> kind_of;

  // Of about one person in `one_in`.
  Crowd(const std::vector<Passages>& people, std::size_t one_in) {
    const auto by_content = [](const Passages* a, const Passages* b) { return *a < *b; };
    std::map<const Passages*, std::size_t, decltype(by_content)> numbers(by_content);
    std::mt19937 lot;
    for (const Passages& passages : people) {
      if (lot() % one_in != 0) continue;
      const auto [entry, is_new] = numbers.try_emplace(&passages, kinds.size());
      if (is_new) kinds.push_back({&passages, 0});
      ++kinds[entry->second].people;
      kind_of.push_back(entry->second);
    }
  }
};

// A wide normal prior on a Point.
struct Penalty {
  Point centre;
  Curvature precision;

  explicit Penalty(const std::vector<Passages>& people) {
    double calls = 0, days = 0;
    for (const Passages& passages : people)
      for (const Passage& passage : passages) {
        calls += static_cast<double>(passage.count() * passage.calls());
        days += static_cast<double>(passage.count() * passage.days());
      }
    // Whom a call helps on a bad day, it probably helps on a good one.
    centre << 0, 0, 0, 0, std::log(0.7), std::log(0.7), std::log(0.2), std::log(0.2), 0.7;
    // It bears on the level of an average day, calls and all. On the passive level, it would make
    // an effect out of nothing in a log with a call on every day.
    Curvature standardise = Curvature::Identity();
    standardise(0, 2) = standardise(1, 3) = calls / days;
    const Point widths(2.5, 2.5, 1.5, 1.5, 1, 1, 1.25, 1.25, 0.7);
    standardise.array().colwise() /= widths.array();
    precision = standardise.transpose().lazyProduct(standardise);
  }
};

// The penalised log-likelihood at one point.
struct Foothold {
  Point point;
  double height;
  Point slope;
  Curvature curvature;                  // exact among the means, and a first guess for the shape
  std::vector<Vector4d> probabilities;  // by kind

  Matrix4d mean_covariance() const {
    const Matrix4d information = curvature.topLeftCorner<4, 4>();
    return information.llt().solve(Matrix4d::Identity());
  }
};

struct Climb {
  const Crowd& crowd;
  const Penalty& penalty;
  std::vector<NormalNode> nodes;
  bool moves_shape;
  double tolerance;  // on the squared distance from the top, in standard errors

  Foothold at(const Point& point) const {
    const TraitDistribution traits(point);
    const Matrix4d standardise =
        traits.root.triangularView<Eigen::Lower>().solve(Matrix4d::Identity());
    std::array<Matrix4d, 5> stretches;  // what each parameter of the shape does to z
    for (int i = 0; i < 5; ++i) {
      constexpr double nudge = 1e-7;
      const TraitDistribution nudged(point + nudge * Point::Unit(4 + i));
      const Matrix4d stretch = standardise * (nudged.root - traits.root) / nudge;
      stretches[i] = (stretch + stretch.transpose()) / 2;
    }

    const Point pull = penalty.precision * (penalty.centre - point);
    Foothold here{point, pull.dot(point - penalty.centre) / 2, pull, penalty.precision, {}};
    Matrix4d learned_in_all = Matrix4d::Zero();
    for (const auto& [passages, people] : crowd.kinds) {
      const Posterior person = posterior_of(*passages, traits, nodes);
      const Matrix4d learned = Matrix4d::Identity() - person.z_covariance;
      const Matrix4d surprise = person.z_mean * person.z_mean.transpose() - learned;
      here.height += people * person.log_likelihood;
      here.slope.head<4>() += people * standardise.transpose() * person.z_mean;
      for (int i = 0; i < 5 && moves_shape; ++i) {
        const Matrix4d felt = stretches[i] * learned;
        here.slope[4 + i] += people * stretches[i].cwiseProduct(surprise).sum();
        here.curvature(4 + i, 4 + i) += 2 * people * std::abs((felt * felt).trace());
      }
      learned_in_all += people * learned;
      here.probabilities.push_back(person.probabilities);
    }
    const Matrix4d information = standardise.transpose() * learned_in_all * standardise;
    here.curvature.topLeftCorner<4, 4>() += made_positive(information, 0);
    if (!moves_shape) here.slope.tail<5>().setZero();
    return here;
  }

  // The part of the parameters' covariance that comes of not knowing the shape.
  Curvature shape_covariance(const Foothold& top) const {
    constexpr double nudge = 0.01, least_precision = 0.5;  // about the penalty's own
    Eigen::Matrix<double, 9, 5> bend, drag;
    for (int i = 0; i < 5; ++i)
      bend.col(i) = (top.slope - at(top.point + nudge * Point::Unit(4 + i)).slope) / nudge;
    // A change of shape drags the best means along.
    drag.topRows<4>() = -top.mean_covariance() * bend.topRows<4>();
    drag.bottomRows<5>().setIdentity();
    const Eigen::Matrix<double, 5, 5> precision =
        made_positive(drag.transpose().lazyProduct(bend), least_precision);
    const Eigen::Matrix<double, 5, 9> solved = precision.llt().solve(drag.transpose());
    return drag.lazyProduct(solved);
  }

  // By BFGS. Says whether it came within a standard error of the top.
  bool ascend(Foothold& here) const {
    Curvature curvature = here.curvature;
    double reach = 1;
    for (int tries = 0; tries < 200 && reach > 0.01; ++tries) {
      Point step = curvature.llt().solve(here.slope);
      if (step.dot(here.slope) < tolerance) break;
      step *= reach / std::max(1.0, step.cwiseAbs().maxCoeff());
      Foothold next = at(here.point + step);
      // The slope is measured more finely than the height, so either may vouch for a step.
      if (!(next.height > here.height || step.dot(next.slope) > 0)) {
        reach /= 3;
        continue;
      }
      const Point change = here.slope - next.slope, expected = curvature * step;
      if (change.dot(step) > 0)
        curvature += change * change.transpose() / change.dot(step) -
                     expected * expected.transpose() / expected.dot(step);
      here = std::move(next);
      reach = 1;
    }
    return here.slope.dot(curvature.llt().solve(here.slope)) < 1;
  }
};

// One in how many people it takes to find the spreads in a second or two.
std::size_t thinning(const Crowd& everyone) {
  constexpr std::size_t affordable = 40'000, cost_of_a_kind = 8, least_people = 300;
  std::size_t cost = 0;
  for (const Crowd::Kind& kind : everyone.kinds) cost += cost_of_a_kind + kind.passages->size();
  return std::max<std::size_t>(1,
                               std::min(cost / affordable, everyone.kinds.size() / least_people));
}

}  // namespace

PopulationFit fit_population(const std::vector<Passages>& people) {
  const Penalty penalty(people);
  const Crowd everyone(people, 1), sample(people, thinning(everyone));

  // Even gaps cannot tell states that persist from states that alternate. Start with the former.
  const Point start(-1, 1, 0, 0, -0.5, -0.5, -1, -1, 0.7);
  const Climb fine{sample, penalty, normal_nodes(4), true, 1e-4};
  Foothold top = fine.at(start);
  bool converged = fine.ascend(top);
  Curvature covariance = fine.shape_covariance(top);
  if (sample.kind_of.size() < people.size()) {
    const Climb coarse{everyone, penalty, normal_nodes(3), false, 1e-2};
    top = coarse.at(top.point);
    converged = coarse.ascend(top);
  }
  covariance.topLeftCorner<4, 4>() += top.mean_covariance();

  PopulationFit fit{top.point, covariance, {}, sample.kind_of.size(), converged};
  for (const std::size_t kind : everyone.kind_of)
    fit.probabilities.push_back(top.probabilities[kind]);
  return fit;
}

}  // namespace srmab
