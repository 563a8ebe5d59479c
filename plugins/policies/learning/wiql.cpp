// Whittle-index Q-learning, of Biswas et al. 2021.
#include <algorithm>
#include <srmab/tabular.hpp>
#include <unordered_map>

#include "policies/learning/chances.hpp"

// It is model-free, so an unanswered call counts as a pull, and updates the pull's Q-value.
class Wiql {
 public:
  static constexpr auto name = "wiql";
  static constexpr auto summary = "Learns each arm's Q-values, and ranks by a pull's advantage.";

  static void accept_scenario(const srmab::Trial& trial) {
    trial.require_two_actions();
    if (trial.model_count() == 0) learning::require_full_observation(trial);
  }

  void arrive(const auto& arm) { tables_[arm.id].resize(states_of(arm)); }
  void depart(const auto& arm) { tables_.erase(arm.id); }

  void hear(const auto& arm, const srmab::ArmStep& step) {
    Table& table = tables_.at(arm.id);
    const auto& [passive, active] = table[static_cast<std::size_t>(step.next)];
    const double target = step.reward + arm.trial.discount() * std::max(passive.q, active.q);
    Entry& entry =
        table[static_cast<std::size_t>(step.state)][static_cast<std::size_t>(step.action)];
    entry.visits += 1;
    entry.q += (target - entry.q) / entry.visits;
  }

  void decide(srmab::Today& today) const { rank(today); }
  void decide(srmab::TabularToday& today) const { rank(today); }

 private:
  struct Entry {
    double q = 0, visits = 0;
  };
  using Table = std::vector<std::array<Entry, 2>>;  // by state and action

  static std::size_t states_of(const srmab::Arm& /*arm*/) { return 2; }
  static std::size_t states_of(const srmab::TabularArm& arm) {
    return static_cast<std::size_t>(arm.model.states());
  }

  double advantage(std::uint64_t id, int state) const {
    const auto& [passive, active] = tables_.at(id)[static_cast<std::size_t>(state)];
    return active.q - passive.q;
  }
  double score_of(const srmab::Arm& arm) const {
    return advantage(arm.id, arm.belief == 1 ? 1 : 0);
  }
  double score_of(const srmab::TabularArm& arm) const {
    const double gain = advantage(arm.id, arm.state);
    return gain == 0 ? 0 : gain / arm.model.cost(1);
  }

  // On a day of exploring all scores are equal, and the host orders them at random.
  void rank(auto& today) const {
    const auto arms = static_cast<double>(today.size());
    const bool explores =
        today.trial().random(today.day()).uniform() < arms / (arms + today.day() + 1);
    const auto scores = today.scores();
    for (std::size_t row = 0; row < today.size(); ++row)
      scores[row] = explores ? 0 : score_of(today.arm(row));
  }

  std::unordered_map<std::uint64_t, Table> tables_;
};

SRMAB_POLICY_FOR_BOTH(Wiql)
