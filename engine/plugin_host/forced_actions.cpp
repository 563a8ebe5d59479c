#include "plugin_host/forced_actions.hpp"

namespace srmab {

std::uint32_t forced_action(const srmab_day& day, ActionSets sets, std::size_t row) {
  if (is_allowed(day, row, 0)) return 0;
  const srmab_action_set& set = action_set_of(day, sets, row);
  std::uint32_t cheapest = 0;
  for (std::uint32_t action = 1; action < set.count; ++action)
    if (is_allowed(day, row, action) && (cheapest == 0 || set.cost[action] < set.cost[cheapest]))
      cheapest = action;
  return cheapest;
}

double forced_cost(const srmab_day& day, ActionSets sets) {
  double sum = 0;
  for (std::size_t row = 0; day.allowed.data != nullptr && row < day.arms.count; ++row)
    sum += action_set_of(day, sets, row).cost[forced_action(day, sets, row)];
  return sum;
}

Actions ForcedActions::added_to(const Actions& chosen, const srmab_day& day, ActionSets sets) {
  rows_.clear();
  which_.clear();
  std::size_t next = 0;
  for (std::uint32_t row = 0; row < day.arms.count; ++row) {
    const bool is_chosen = next < chosen.size() && chosen.rows[next] == row;
    const std::uint32_t action = is_chosen ? chosen.action(next++) : forced_action(day, sets, row);
    if (action == 0) continue;
    rows_.push_back(row);
    which_.push_back(action);
  }
  return {rows_, which_.data()};
}

}  // namespace srmab
