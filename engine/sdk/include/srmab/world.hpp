// All that a C++ world includes. docs/worlds.md is the tutorial.
//
// A world is a plugin as in <srmab/plugin.hpp>, exported by SRMAB_WORLD(Type, field, ...), which
// names every member of its
//   struct State { ... };           an arm's fields: double, int, std::int64_t or bool, or
//                                   std::arrays of those
// It has one of these, which give today's rewards and write tomorrow's state:
//   double step(srmab::WorldArm&, State&, srmab::Random&)
//                                   for one arm, which depends on no other. If it is const or
//                                   static, a large day may call it on several threads
//   std::vector<double> step(std::span<srmab::WorldArm>, std::span<State>,
//   std::span<srmab::Random>)
//                                   for all that are present. It may return one double for them all
// and optionally
//   hidden = {"field", ...};        a std::array or std::vector: the fields that no policy sees
//   costs = {0, 1, ...};            likewise: one for each action
//   void draw(const srmab::WorldArm&, State&, srmab::Random&)      what an arm is
//   void arrive(const srmab::WorldArm&, State&, srmab::Random&)    where it starts
//   bool allowed(const srmab::WorldArm&, const State&, int action)
#pragma once

#include <srmab/detail/world_adapter.hpp>
#include <srmab/plugin.hpp>

// The structured binding fails to compile unless the list has as many names as State has members.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define SRMAB_WORLD(Type, ...)                                                        \
  namespace {                                                                         \
  struct SrmabFields : Type::State {                                                  \
    static constexpr const char* srmab_names = #__VA_ARGS__;                          \
    auto srmab_tie() { return std::tie(__VA_ARGS__); }                                \
  };                                                                                  \
  [[maybe_unused]] void srmab_world_must_list_every_field(Type::State& srmab_state) { \
    [[maybe_unused]] auto& [__VA_ARGS__] = srmab_state;                               \
  }                                                                                   \
  }                                                                                   \
  extern "C" const srmab_plugin* srmab_plugin_entry() {                               \
    SRMAB_DETAIL_WARN_ANY_PLUGIN(Type)                                                \
    return srmab::detail::describe_world_if_sound<Type, SrmabFields>();               \
  }
// NOLINTEND(bugprone-macro-parentheses)
