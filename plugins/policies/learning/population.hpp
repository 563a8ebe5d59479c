// An empirical Bayes estimate of the population: a weight for each candidate, and resampling.
#pragma once

#include "policies/learning/posterior.hpp"

namespace learning {

// Arms spread over all that keep the natural constraints.
std::vector<Chances> spread_arms(std::size_t count, srmab::Random random);

// A candidate's weight is the number of arms that it accounts for: its share of the prior, and its
// posterior chance summed over the arms that have left and those present. Counting the latter
// afresh each day is a step of the EM algorithm.
class Population {
 public:
  static constexpr double prior_arms = 16;  // the pseudo-count of the uniform prior

  Population() = default;
  explicit Population(std::size_t candidates);

  const Column& weights() const { return weights_; }

  void count_present(const Posterior& arm) { arm.add_to(present_); }
  void count_departed(const Posterior& arm);
  void end_day();

  // Rare candidates give way to variants of the commonest, each of which takes half its parent's
  // weight.
  Candidates resampled(Candidates candidates, srmab::Random random);

 private:
  std::vector<double> departed_;  // with the prior; doubles, since millions may leave
  Column weights_, present_;
};

}  // namespace learning
