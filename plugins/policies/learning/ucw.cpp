// UCWhittle, of Wang et al. 2023: "Optimistic Whittle index policy".
#include <algorithm>
#include <cmath>
#include <srmab/detail/market_rows.hpp>
#include <srmab/plugin.hpp>

#include "policies/learning/transition_counts.hpp"

using namespace learning;

// It has no pull_above: an arm of which nothing is known has the index 0, and must be tried.
class Ucw {
 public:
  static constexpr auto name = "ucw";
  static constexpr auto summary = "Ranks each arm by the index of the best that it may yet be.";

  struct State {
    TransitionCounts counts;
    Chances optimistic{1, 1, 1, 1};
  };

  void declare(srmab::Parameters& parameters) {
    parameters.add("scale", scale_, "multiplies the published radius of confidence").range(0, 1000);
    parameters.add("stretch", stretch_, "the days between updates of the estimates").at_least(1);
  }

  static void accept_scenario(const srmab::Trial& trial) { require_full_observation(trial); }

  static void hear(const srmab::Arm& /*arm*/, const srmab::ArmStep& step, State& state) {
    state.counts.add(step);
  }

  void decide(srmab::Today& today) {
    if (today.day() % stretch_ == 0) update(today);
    estimates_.clear();
    for (std::size_t row = 0; row < today.size(); ++row) {
      const srmab::Arm arm = today.arm(row);
      estimates_.add(today.state<State>(row).optimistic, arm.belief, arm.horizon);
    }
    fill_indices(estimates_, today.trial(), today.scores());
  }

 private:
  // The good state is worth more whatever follows, so the most valuable chances are the highest.
  void update(const srmab::Today& today) const {
    constexpr double risk = 0.001;
    const int stretches = today.day() / stretch_ + 1;
    const double t = stretches, arms = static_cast<double>(today.size());
    const double width = 4 * std::log(8 * arms * t * t * t * t / risk);
    for (std::size_t row = 0; row < today.size(); ++row) {
      auto& [counts, optimistic] = today.state<State>(row);
      for (std::size_t i = 0; i < optimistic.size(); ++i)
        if (const double moves = counts.to_bad[i] + counts.to_good[i]; moves > 0)
          optimistic[i] =
              std::min(1.0, counts.to_good[i] / moves + scale_ * std::sqrt(width / moves));
    }
  }

  double scale_ = 1;
  int stretch_ = 20;
  srmab::detail::TwoStateColumns estimates_;
};

SRMAB_POLICY(Ucw)
