#pragma once

#include <span>
#include <vector>

#include "plugin_host/actions.hpp"
#include "plugin_host/forced_actions.hpp"
#include "plugin_host/instance.hpp"
#include "vector/top_k.hpp"

namespace srmab {

// Turns a policy's decision into actions, and holds it to the contract and the budget.
class Referee {
 public:
  // `names_actions` is false for an entry whose decisions have none.
  Referee(Instance& policy, bool names_actions);

  // Valid until the next call. `scores` is where the policy was asked to put them.
  Actions settle(const srmab_day& day, const srmab_decision& decision, double* scores);
  // Says so if an exact budget was left unspent. A policy that never acts is the baseline, and may.
  void conclude();

 private:
  Actions checked_choice(const srmab_day& day, const srmab_decision& decision);
  void sort_choice(const srmab_day& day, std::span<std::uint32_t> rows, std::uint32_t* which);
  Actions without_passive(const srmab_day& day, std::span<std::uint32_t> rows,
                          std::uint32_t* which);
  Actions highest_scores(const srmab_day& day, std::span<double> scores, double floor);
  Actions highest_affordable(const srmab_day& day, std::span<const double> scores, double floor);
  void check_spending(const srmab_day& day, const Actions& actions) const;
  const srmab_action_set& set_of(const srmab_day& day, std::size_t row) const {
    return action_set_of(day, sets_, row);
  }
  double spent(const srmab_day& day, const Actions& actions) const;
  double most_to_spend(const srmab_day& day) const;

  Instance& policy_;
  std::span<const srmab_action_set> sets_;
  bool names_actions_;
  bool counts_pulls_ = true;  // there are two actions, and a pull costs 1
  bool has_acted_ = false, has_fallen_short_ = false;
  Buffer<std::uint32_t> rows_, which_;
  ForcedActions forced_;
  TopK top_;
};

}  // namespace srmab
