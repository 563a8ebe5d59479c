#include <algorithm>
#include <array>
#include <srmab/plugin.hpp>
#include <utility>
#include <vector>

#include "policies/fairness/prob_fair_chances.hpp"

// ProbFair, of Herlihy et al. 2023. It reads neither beliefs nor horizons.
class ProbFair {
 public:
  static constexpr auto name = "prob_fair";
  static constexpr auto summary = "Pulls by the best fixed chances that give every arm a floor.";

  void declare(srmab::Parameters& parameters) {
    parameters.add("floor", floor_, "each arm's least chance of a pull on a day").range(0, 1);
  }

  void decide(srmab::Today& today) {
    const std::uint64_t budget = std::min<std::uint64_t>(today.budget(), today.size());
    // An arrival changes the last id, and departures alone change the size.
    const Problem problem{budget, today.size(), today.arm(today.size() - 1).id};
    if (std::exchange(solved_, problem) != problem) solve(today, budget);
    draw_with(chances_, today.trial().random(today.day())(),
              [&](std::size_t row) { today.pull(row); });
  }

 private:
  using Problem = std::array<std::uint64_t, 3>;

  void solve(const srmab::Today& today, std::uint64_t budget) {
    const srmab::Trial trial = today.trial();
    const Ticks floor = std::min(ticks_of(floor_), budget * certain / today.size());
    if (floor < ticks_of(floor_))
      trial.warn(
          "on some days the budget is below floor times the arms present, so every arm "
          "gets an equal chance, which is less than floor");

    std::vector<Envelope> arms;
    arms.reserve(today.size());
    for (std::size_t row = 0; row < today.size(); ++row) arms.emplace_back(today.arm(row), floor);
    // An arm keeps its tie-break from day to day, since the envelopes assume a steady chance.
    chances_ = best_chances(arms, budget,
                            [&](std::size_t row) { return trial.random(0, today.arm(row).id)(); });
  }

  double floor_ = 0.1;
  Problem solved_{};
  std::vector<Ticks> chances_;
};

SRMAB_POLICY(ProbFair)
