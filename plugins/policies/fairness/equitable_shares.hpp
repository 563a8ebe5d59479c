// How the equitable policy hands a day's calls to groups.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <queue>
#include <tuple>
#include <vector>

#include "policies/fairness/equitable_group.hpp"

enum class Objective : std::uint8_t { maximin, nash };

// The last bit of std::log depends on the CPU and the C library, and could decide a call.
inline double repeatable_log(double x) {
  int exponent = 0;
  const double fraction = std::frexp(x, &exponent), z = (fraction - 1) / (fraction + 1);
  double series = 0;
  for (int odd = 33; odd > 0; odd -= 2) series = series * z * z + 1.0 / odd;
  return exponent * std::numbers::ln2 + 2 * z * series;
}

// A group's priority for one more call, when it has `calls`.
inline double priority(Objective objective, GroupValue& group, std::size_t calls) {
  if (objective == Objective::maximin) return -group.with(calls);
  const auto log_value = [&](std::size_t share) {
    return repeatable_log(std::max(group.with(share), 1e-12));  // a value may be 0
  };
  // One call is a larger part of a small group's value, and the weight undoes that.
  return static_cast<double>(group.size()) * (log_value(calls + 1) - log_value(calls));
}

// Greedy: each call goes to the highest priority, or among equals to the highest tie_break(). No
// group is empty, and between them they have at least `budget` arms.
template <class TieBreak>
std::vector<std::size_t> shares_of(std::size_t budget, std::vector<GroupValue>& groups,
                                   Objective objective, TieBreak tie_break) {
  if (groups.size() == 1) return {budget};
  std::vector<std::size_t> shares(groups.size());
  std::priority_queue<std::tuple<double, std::uint64_t, std::size_t>> queue;
  const auto enter = [&](std::size_t group) {
    if (shares[group] < std::min(groups[group].size(), budget))
      queue.emplace(priority(objective, groups[group], shares[group]), tie_break(), group);
  };
  for (std::size_t group = 0; group < groups.size(); ++group) enter(group);
  for (std::size_t call = 0; call < budget; ++call) {
    const std::size_t group = std::get<2>(queue.top());
    queue.pop();
    ++shares[group];
    enter(group);
  }
  return shares;
}
