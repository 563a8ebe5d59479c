#include "records/fit/population_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <array>
#include <map>
#include <random>
#include <tuple>

#include "records/fit/eigen_decomposition.hpp"

namespace srmab {
namespace {

using Eigen::Matrix4d;
using Eigen::Vector4d;
using Point = TraitDistribution::Parameters;
using Curvature = PopulationFit::Covariance;

constexpr int place_size = TraitDistribution::place_size,
              shape_size = TraitDistribution::shape_size;
using PlaceMatrix = Eigen::Matrix<double, place_size, place_size>;

// Across gaps the likelihood need not be concave. This bends it down by `least` at least.
Eigen::MatrixXd made_positive(const Eigen::MatrixXd& curvature, double least) {
  const EigenDecomposition axes = decompose_symmetric(curvature);
  const Eigen::VectorXd bends = axes.values.cwiseAbs().cwiseMax(least);
  return (axes.vectors * bends.asDiagonal()).lazyProduct(axes.vectors.transpose());
}

double share_good_at_first(const std::vector<Evidence>& people) {
  double good = 0, all = 0;
  for (const auto& [first_state, passages] : people) {
    if (passages.empty()) continue;
    good += first_state;
    ++all;
  }
  return good / all;
}

// People with the same evidence are worked out once.
struct Crowd {
  struct Kind {
    const Passages* passages;
    double head_start;
    double people;
  };
  std::vector<Kind> kinds;
  std::vector<std::size_t> kind_of;

  // Of about one person in `one_in`.
  Crowd(const std::vector<Evidence>& people, double good_at_first, std::size_t one_in) {
    const auto by_content = [](const Evidence* a, const Evidence* b) {
      return std::tie(a->first_state, a->passages) < std::tie(b->first_state, b->passages);
    };
    std::map<const Evidence*, std::size_t, decltype(by_content)> numbers(by_content);
    std::mt19937 lot;
    for (const Evidence& person : people) {
      if (lot() % one_in != 0) continue;
      const auto [entry, is_new] = numbers.try_emplace(&person, kinds.size());
      const double head_start = person.passages.empty() ? 0 : person.first_state - good_at_first;
      if (is_new) kinds.push_back({&person.passages, head_start, 0});
      ++kinds[entry->second].people;
      kind_of.push_back(entry->second);
    }
  }
};

// A wide normal prior on a Point.
struct Penalty {
  Point centre;
  Curvature precision;

  explicit Penalty(const std::vector<Evidence>& people) {
    double calls = 0, days = 0;
    for (const auto& [first_state, passages] : people)
      for (const Passage& passage : passages) {
        calls += static_cast<double>(passage.count() * passage.calls());
        days += static_cast<double>(passage.count() * passage.days());
      }
    // Whom a call helps on a bad day, it probably helps on a good one.
    centre << 0, 0, 0, 0, 0, 0, std::log(0.7), std::log(0.7), std::log(0.2), std::log(0.2), 0, 0.7;
    // It bears on the level of an average day, calls and all. On the passive level, it would make
    // an effect out of nothing in a log with a call on every day.
    Curvature standardise = Curvature::Identity();
    standardise(0, 2) = standardise(1, 3) = calls / days;
    const Point widths(2.5, 2.5, 1.5, 1.5, 1, 1, 1, 1, 1.25, 1.25, 0.7, 0.7);
    standardise.array().colwise() /= widths.array();
    precision = standardise.transpose().lazyProduct(standardise);
  }
};

// The penalised log-likelihood at one point.
struct Foothold {
  Point point;
  double height;
  Point slope;
  Curvature curvature;                  // exact for the place, and a first guess for the shape
  std::vector<Vector4d> probabilities;  // by kind

  PlaceMatrix place_covariance() const {
    const PlaceMatrix information = curvature.topLeftCorner<place_size, place_size>();
    return information.llt().solve(PlaceMatrix::Identity());
  }
};

struct Climb {
  const Crowd& crowd;
  const Penalty& penalty;
  std::vector<NormalNode> nodes;
  bool moves_shape;
  double tolerance;  // on the squared distance from the top, in standard errors

  Foothold at(const Point& point) const {
    const Matrix4d root = TraitDistribution(point, 0).root;
    const Matrix4d standardise = root.triangularView<Eigen::Lower>().solve(Matrix4d::Identity());
    std::array<Matrix4d, shape_size> stretches;  // what each parameter of the shape does to z
    for (int i = 0; i < shape_size; ++i) {
      constexpr double nudge = 1e-7;
      const TraitDistribution nudged(point + nudge * Point::Unit(place_size + i), 0);
      const Matrix4d stretch = standardise * (nudged.root - root) / nudge;
      stretches[i] = (stretch + stretch.transpose()) / 2;
    }

    const Point pull = penalty.precision * (penalty.centre - point);
    Foothold here{point, pull.dot(point - penalty.centre) / 2, pull, penalty.precision, {}};
    PlaceMatrix information = PlaceMatrix::Zero();
    for (const auto& [passages, head_start, people] : crowd.kinds) {
      const Posterior person = posterior_of(*passages, {point, head_start}, nodes);
      const Eigen::Matrix<double, 4, place_size> shifts =
          standardise * TraitDistribution::design(head_start);
      const Matrix4d learned = Matrix4d::Identity() - person.z_covariance;
      const Matrix4d surprise = person.z_mean * person.z_mean.transpose() - learned;
      here.height += people * person.log_likelihood;
      here.slope.head<place_size>() += people * shifts.transpose() * person.z_mean;
      for (int i = 0; i < shape_size && moves_shape; ++i) {
        const Matrix4d felt = stretches[i] * learned;
        here.slope[place_size + i] += people * stretches[i].cwiseProduct(surprise).sum();
        here.curvature(place_size + i, place_size + i) +=
            2 * people * std::abs((felt * felt).trace());
      }
      information += people * shifts.transpose() * learned * shifts;
      here.probabilities.push_back(person.probabilities);
    }
    here.curvature.topLeftCorner<place_size, place_size>() += made_positive(information, 0);
    if (!moves_shape) here.slope.tail<shape_size>().setZero();
    return here;
  }

  // The part of the parameters' covariance that comes of not knowing the shape.
  Curvature shape_covariance(const Foothold& top) const {
    constexpr double nudge = 0.01, least_precision = 0.5;  // about the penalty's own
    Eigen::Matrix<double, place_size + shape_size, shape_size> bend, drag;
    for (int i = 0; i < shape_size; ++i)
      bend.col(i) = (top.slope - at(top.point + nudge * Point::Unit(place_size + i)).slope) / nudge;
    // A change of shape drags the best place along.
    drag.topRows<place_size>() = -top.place_covariance() * bend.topRows<place_size>();
    drag.bottomRows<shape_size>().setIdentity();
    const Eigen::Matrix<double, shape_size, shape_size> precision =
        made_positive(drag.transpose().lazyProduct(bend), least_precision);
    const Eigen::Matrix<double, shape_size, place_size + shape_size> solved =
        precision.llt().solve(drag.transpose());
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
      // The slope is measured more finely than the height, so it may vouch for a slight fall.
      const double allowed_fall = step.dot(next.slope) > 0 ? 5 : 0;
      if (!(next.height > here.height - allowed_fall)) {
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

// One in how many people it takes to find the spreads in a few seconds.
std::size_t thinning(const Crowd& everyone) {
  constexpr std::size_t affordable = 40'000, cost_of_a_kind = 8, least_people = 300;
  std::size_t cost = 0;
  for (const Crowd::Kind& kind : everyone.kinds) cost += cost_of_a_kind + kind.passages->size();
  return std::max<std::size_t>(1,
                               std::min(cost / affordable, everyone.kinds.size() / least_people));
}

}  // namespace

PopulationFit fit_population(const std::vector<Evidence>& people) {
  const Penalty penalty(people);
  const double good_at_first = share_good_at_first(people);
  const Crowd everyone(people, good_at_first, 1), sample(people, good_at_first, thinning(everyone));

  // Even gaps cannot tell states that persist from states that alternate. Start with the former.
  const Point start(-1, 1, 0, 0, 0, 0, -0.5, -0.5, -1, -1, 0, 0.7);
  // Short records leave the levels vague, and fewer nodes there would bias the effects.
  const Climb fine{sample, penalty, normal_nodes(6, 3), true, 1e-4};
  Foothold top = fine.at(start);
  bool converged = fine.ascend(top);
  Curvature covariance = fine.shape_covariance(top);
  if (sample.kind_of.size() < people.size()) {
    const Climb coarse{everyone, penalty, fine.nodes, false, 0.3};
    top = coarse.at(top.point);
    converged = coarse.ascend(top);
  }
  covariance.topLeftCorner<place_size, place_size>() += top.place_covariance();

  PopulationFit fit{top.point, covariance, good_at_first, {}, sample.kind_of.size(), converged};
  for (const std::size_t kind : everyone.kind_of)
    fit.probabilities.push_back(top.probabilities[kind]);
  return fit;
}

}  // namespace srmab
