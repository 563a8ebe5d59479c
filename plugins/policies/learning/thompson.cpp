#include <boost/random/beta_distribution.hpp>
#include <srmab/detail/market_rows.hpp>
#include <srmab/plugin.hpp>

#include "policies/learning/filters.hpp"
#include "policies/learning/transition_counts.hpp"

using namespace learning;

class Thompson {
 public:
  static constexpr auto name = "thompson";
  static constexpr auto summary = "Ranks each arm by the index of a daily draw from its posterior.";
  static constexpr double pull_above = 0;

  using State = TransitionCounts;

  void declare(srmab::Parameters& parameters) {
    parameters.add("alpha", alpha_, "the Beta prior's count of moves to the good state")
        .range(0.1, 1e6);
    parameters.add("beta", beta_, "its count of moves to the bad state").range(0.1, 1e6);
    parameters.add("candidates", candidates_, "under on_pull, the draws that stand for the prior")
        .range(1, 65536);
  }

  // With states hidden between calls, the Beta prior is not conjugate. The posterior is then kept
  // as weights on draws from the prior.
  void start(const srmab::Trial& trial) {
    counts_moves_ = trial.full_observation();
    if (counts_moves_) return;
    std::vector<Chances> arms(candidates_);
    for (std::size_t k = 0; k < arms.size(); ++k) arms[k] = draw({}, trial.random(-1, k));
    filters_ = Filters(trial, Candidates(arms));
  }

  void arrive(const srmab::Arm& arm, State& /*counts*/) {
    if (!counts_moves_) filters_.arrive(arm);
  }
  void observe(const srmab::Arm& arm, bool good, State& /*counts*/) {
    if (!counts_moves_) filters_.observe(arm, good);
  }
  void hear(const srmab::Arm& arm, const srmab::ArmStep& step, State& counts) {
    counts_moves_ ? counts.add(step) : filters_.hear(arm, step);
  }
  void depart(const srmab::Arm& arm, State& /*counts*/) { filters_.depart(arm); }

  void decide(srmab::Today& today) {
    estimates_.clear();
    for (std::size_t row = 0; row < today.size(); ++row) {
      const srmab::Arm arm = today.arm(row);
      if (counts_moves_) {
        estimates_.add(draw(today.state<State>(row), arm.random()), arm.belief, arm.horizon);
      } else {
        const Filter& filter = filters_.of(arm);
        const std::size_t k = filter.draw(candidates_, arm.random().uniform());
        estimates_.add(filters_.candidates()[k], filter.belief(k), arm.horizon);
      }
    }
    fill_indices(estimates_, today.trial(), today.scores());
  }

 private:
  Chances draw(const TransitionCounts& counts, srmab::Random random) const {
    Chances chances{};
    for (std::size_t i = 0; i < chances.size(); ++i)
      chances[i] = boost::random::beta_distribution<>(alpha_ + counts.to_good[i],
                                                      beta_ + counts.to_bad[i])(random);
    return chances;
  }

  double alpha_ = 1, beta_ = 1;
  std::size_t candidates_ = 512;
  bool counts_moves_ = false;
  Filters filters_;
  srmab::detail::TwoStateColumns estimates_;
};

SRMAB_POLICY(Thompson)
