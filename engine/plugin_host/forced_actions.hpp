#pragma once

#include <srmab/abi.h>

#include <span>
#include <vector>

#include "plugin_host/actions.hpp"

// An arm that may not rest takes the cheapest action that it may, unless it is given another.
namespace srmab {

// How a fault starts that says so.
inline constexpr const char* forced_past_budget = "the actions that it forces";

using ActionSets = std::span<const srmab_action_set>;

inline const srmab_action_set& action_set_of(const srmab_day& day, ActionSets sets,
                                             std::size_t row) {
  return sets[day.action_set != nullptr ? day.action_set[row] : 0];
}

inline bool is_allowed(const srmab_day& day, std::size_t row, std::size_t action) {
  const auto* allowed = static_cast<const std::uint8_t*>(day.allowed.data);
  return allowed == nullptr || allowed[row * day.allowed.stride + action] != 0;
}

// 0 if the arm may rest, and also if it may do nothing at all.
std::uint32_t forced_action(const srmab_day& day, ActionSets sets, std::size_t row);
double forced_cost(const srmab_day& day, ActionSets sets);

class ForcedActions {
 public:
  // Valid until the next call.
  Actions added_to(const Actions& chosen, const srmab_day& day, ActionSets sets);

 private:
  std::vector<std::uint32_t> rows_, which_;
};

}  // namespace srmab
