#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <srmab/random.hpp>

#include "arms/two_state/population/populations.hpp"
#include "population/assumed_effect.hpp"

namespace srmab {
namespace {

// Marsaglia and Tsang's method. Boost's own gamma would take most of a trial's time.
double gamma_draw(double shape, Random& random) {
  if (shape < 1) {
    const double boosted = gamma_draw(shape + 1, random);
    return boosted * std::pow(random.uniform(), 1 / shape);
  }
  const double d = shape - 1.0 / 3, c = 1 / std::sqrt(9 * d);
  for (;;) {
    const double z = boost::random::normal_distribution<double>()(random), root = 1 + c * z;
    const double v = root * root * root, u = 1 - random.uniform();
    if (v > 0 &&
        (u < 1 - 0.0331 * z * z * z * z || std::log(u) < z * z / 2 + d * (1 - v + std::log(v))))
      return d * v;
  }
}

double sample(const Distribution& from, Random& random) {
  if (from.shape == Distribution::Shape::fixed) return from.a;
  if (from.shape == Distribution::Shape::uniform)
    return from.a + (from.b - from.a) * random.uniform();
  const double x = gamma_draw(from.a, random), y = gamma_draw(from.b, random);
  // With tiny shapes both draws underflow. All the mass is then at the ends.
  if (x + y == 0) return random.uniform() * (from.a + from.b) < from.a ? 1 : 0;
  return x / (x + y);
}

double mean_of(const Distribution& of) {
  if (of.shape == Distribution::Shape::fixed) return of.a;
  return of.shape == Distribution::Shape::uniform ? (of.a + of.b) / 2 : of.a / (of.a + of.b);
}

bool are_fixed(const FourDistributions& four) {
  return std::ranges::count(four, Distribution::Shape::fixed, &Distribution::shape) == 4;
}

class Parametric : public Population {
 public:
  Parametric(const FourDistributions& truth, std::optional<double> effect,
             const FourDistributions& told)
      : truth_(truth), told_(told), effect_(effect) {}

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    fill(truth_, effect_, stream, 0, ids, true_chances(out));
    if (told_chances(out).exist()) fill(told_, std::nullopt, stream, 1, ids, told_chances(out));
  }

  bool is_constant() const override { return !effect_ && are_fixed(truth_) && are_fixed(told_); }

  TraitValues mean() const override {
    if (effect_) return sample_mean(*this);
    return {mean_of(truth_[0]), mean_of(truth_[1]), mean_of(truth_[2]), mean_of(truth_[3])};
  }

 private:
  static void fill(const FourDistributions& from, std::optional<double> effect,
                   std::uint64_t stream, std::int64_t use, std::span<const std::uint64_t> ids,
                   const Probabilities& out) {
    if (!effect && are_fixed(from)) {
      std::fill_n(out.p01_passive, ids.size(), from[0].a);
      std::fill_n(out.p11_passive, ids.size(), from[1].a);
      std::fill_n(out.p01_active, ids.size(), from[2].a);
      std::fill_n(out.p11_active, ids.size(), from[3].a);
      return;
    }
    for (std::size_t row = 0; row < ids.size(); ++row) {
      Random random(stream, use, ids[row]);
      FourChances chances{};
      for (std::size_t i = 0; i < from.size(); ++i) chances[i] = sample(from[i], random);
      out.set(row, effect ? with_effect(chances[0], chances[1], *effect, random) : chances);
    }
  }

  FourDistributions truth_, told_;
  std::optional<double> effect_;
};

}  // namespace

PopulationPtr parametric_population(const FourDistributions& truth, std::optional<double> effect,
                                    const FourDistributions& told) {
  return std::make_shared<Parametric>(truth, effect, told);
}

}  // namespace srmab
