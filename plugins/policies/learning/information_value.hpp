// The value of a call's information: the standard deviation, over its outcomes, of the posterior
// mean of the arm's worth. A candidate's worth is its index at its resting belief.
#pragma once

#include <cmath>
#include <srmab/detail/market_rows.hpp>

#include "policies/learning/posterior.hpp"

namespace learning {

class InformationValue {
 public:
  InformationValue() = default;
  InformationValue(const srmab::Trial& trial, const Candidates& candidates) {
    constexpr std::int32_t horizon = 100;  // long, but it keeps an absorbing arm's index finite
    srmab::detail::TwoStateColumns arms;
    for (std::size_t k = 0; k < candidates.resting().size(); ++k)
      arms.add(candidates[k], candidates.resting()[k], horizon);
    std::vector<double> indices(candidates.resting().size());
    fill_indices(arms, trial, indices);
    worth_.assign(indices.begin(), indices.end());
    for (const bool active : {false, true})
      for (const bool good : {false, true}) {
        Column& product = worth_if_rising_[slot(active, good)];
        product.resize(worth_.size());
        multiply(worth_, candidates.column(active, good), product);
      }
  }

  const Column& worth() const { return worth_; }

  // Under on_pull a call tells of today's state, and through it of the candidate.
  double of_the_state(const Posterior& arm, std::span<const Evidence> outcomes) const {
    const double belief = arm.belief();
    double variance = 0;  // of the belief
    for (const Evidence& outcome : outcomes) {
      const double with_good = belief * outcome.today[1],
                   chance = with_good + (1 - belief) * outcome.today[0];
      const double shift = with_good - belief * chance;
      if (chance > 0) variance += shift * shift / chance;
    }
    return std::abs(arm.mean(worth_, true) - arm.mean(worth_, false)) * std::sqrt(variance);
  }

  // Under full observation it shows an active move in place of a passive one. `mean` has the arm's
  // mean chances.
  double of_the_move(const Posterior& arm, bool good, const Chances& mean) const {
    const double worth = arm.mean(worth_, good);
    const auto information = [&](bool active) {
      const double rises = mean[slot(active, good)];
      const double covariance =
          arm.mean(worth_if_rising_[slot(active, good)], good) - worth * rises;
      return std::abs(covariance) / std::sqrt(rises * (1 - rises) + 1e-5);
    };
    return information(true) - information(false);
  }

 private:
  Column worth_;
  std::array<Column, 4> worth_if_rising_;  // times each of the chances
};

}  // namespace learning
