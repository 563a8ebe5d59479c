#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "simulation/columns.hpp"

namespace srmab {

struct ArmDay {
  const ArmRows& arms;
  std::size_t row;
  std::int32_t day;
  std::uint32_t action = 0;
  double reward = 0;
};

// Something that a trace shows of an arm. This is the slow way to ask, an arm at a time.
struct Fact {
  using Value = std::variant<double, const char*>;

  std::string name;
  bool follows_action;  // and so has no value on arrival
  std::function<Value(const ArmDay&)> of;

  Fact named(std::string heading) const { return {std::move(heading), follows_action, of}; }
};

// A fact for each number in the kind's traced columns, headed like level or grid[2].
std::vector<Fact> column_facts(const Columns& columns);
// Of one column of numbers.
Fact true_fact(const Columns& columns, std::string_view name);
Fact told_fact(const Columns& columns, std::string_view name);
Fact action_fact();
Fact reward_fact();

}  // namespace srmab
