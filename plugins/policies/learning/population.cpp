#include "policies/learning/population.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace learning {
namespace {

// These measured best over four populations, and near values did about as well.
constexpr double lean_to_edges = 0.6;  // 0 is the uniform population, which has few slow arms
constexpr double rare_below = 0.5;     // of the mean weight
constexpr double step_size = 0.5;      // at most, in standard deviations of one day's move
constexpr double redrawn_share = 0.2;

bool is_natural(const Chances& p) {
  return p[0] < std::min(p[1], p[2]) && std::max(p[1], p[2]) < p[3];
}

Chances jittered(Chances arm, srmab::Random& random) {
  for (double& p : arm) {
    const double up = random.uniform(), down = random.uniform();
    p = std::clamp(p + step_size * (up - down) * std::sqrt(p * (1 - p) + 1e-3), 0.005, 0.995);
  }
  return arm;
}

// Calls may be too rare to correct a wrong guess at their effect, so some variants draw it anew.
Chances with_effect_redrawn(Chances arm, srmab::Random& random) {
  if (random.uniform() < 0.5)
    arm[2] = std::lerp(arm[0], arm[3], random.uniform());
  else
    arm[3] = std::lerp(std::max(arm[1], arm[2]), 1.0, random.uniform());
  return arm;
}

Chances variant_of(const Chances& arm, srmab::Random& random) {
  for (int tries = 0; tries < 20; ++tries) {
    const Chances variant =
        random.uniform() < redrawn_share ? with_effect_redrawn(arm, random) : jittered(arm, random);
    if (is_natural(variant)) return variant;
  }
  return arm;
}

}  // namespace

// Four numbers are a natural arm once the least is first and the greatest last. They come from a
// low-discrepancy sequence, an additive recurrence, which leaves smaller gaps than random draws do.
std::vector<Chances> spread_arms(std::size_t count, srmab::Random random) {
  constexpr double root = 1.1673039782614187;  // of x^5 = x + 1
  Chances point{};
  for (double& u : point) u = random.uniform();
  std::vector<Chances> arms(count);
  for (Chances& arm : arms) {
    double stride = 1;
    for (std::size_t i = 0; i < point.size(); ++i) {
      stride /= root;
      const double u = point[i] = std::fmod(point[i] + stride, 1.0);
      arm[i] = std::lerp(u, u * u * (3 - 2 * u), lean_to_edges);
    }
    std::ranges::sort(arm);
    if (point[1] > point[2]) std::swap(arm[1], arm[2]);
  }
  return arms;
}

Population::Population(std::size_t candidates)
    : departed_(padded(candidates)), weights_(departed_.size()), present_(departed_.size()) {
  std::fill_n(departed_.begin(), candidates, prior_arms / static_cast<double>(candidates));
  end_day();
}

void Population::count_departed(const Posterior& arm) {
  Column chances(weights_.size());
  arm.add_to(chances);
  for (std::size_t k = 0; k < chances.size(); ++k) departed_[k] += chances[k];
}

void Population::end_day() {
  for (std::size_t k = 0; k < weights_.size(); ++k)
    weights_[k] = static_cast<float>(departed_[k]) + std::exchange(present_[k], 0.0F);
}

Candidates Population::resampled(Candidates candidates, srmab::Random random) {
  const std::size_t count = candidates.size();
  const double mean =
      std::accumulate(weights_.begin(), weights_.end(), 0.0) / static_cast<double>(count);
  std::vector<std::pair<float, std::size_t>> rare;
  for (std::size_t k = 0; k < count; ++k)
    if (weights_[k] < rare_below * mean) rare.emplace_back(weights_[k], k);
  std::ranges::sort(rare);
  rare.resize(std::min(rare.size(), count / 2));

  for (const auto& [weight, child] : rare) {
    const auto parent =
        static_cast<std::size_t>(std::ranges::max_element(weights_) - weights_.begin());
    candidates.set(child, variant_of(candidates[parent], random));
    weights_[child] = weights_[parent] /= 2;
    departed_[child] = departed_[parent] /= 2;
  }
  return candidates;
}

}  // namespace learning
