// All that a C++ plugin includes. docs/plugins.md is the tutorial. Nothing under detail/ is public.
//
// A plugin is a copyable struct. Each trial runs on its own copy, and any hook may throw.
//   static constexpr auto name = "...", summary = "...";
//   void declare(srmab::Parameters&)            optional: its parameters
//   void prepare(const srmab::Setup&)           optional: once, before any trial; may read files
//   void accept_scenario(const srmab::Trial&)   optional: throws to refuse one, before any trial
//   void start(const srmab::Trial&)             optional: at the start of each trial
//   void report(srmab::NamedNumbers&)           optional: at its end
//
// A policy for two-state arms, exported by SRMAB_POLICY(Type), has one of
//   double score(const srmab::Arm&)             the highest scores are pulled; if it is const or
//                                               static, a large day may call it on several threads
//   void decide(srmab::Today&)                  sees all the arms at once
// and optionally
//   static constexpr double pull_above = 0;     scores at or below this are never pulled
//   struct State { ... };                       kept for each arm, and passed as a last
//                                               argument, State&, to score and to these:
//   void arrive(const srmab::Arm&)
//   void observe(const srmab::Arm&, bool good)  after a pull
//   void hear(const srmab::Arm&, const srmab::ArmStep&)
//                                               after a pull; if all states are seen, for every arm
//   void depart(const srmab::Arm&)
// For tabular arms, see <srmab/tabular.hpp>; for arms of any kind, <srmab/columns.hpp>; for a
// measure, <srmab/measure.hpp>; for a world, <srmab/world.hpp>.
//
// An arrival process, exported by SRMAB_ARRIVALS(Type), has one of
//   int count(int day, srmab::Random&)          asked for every day
//   std::optional<srmab::Arrival> next(const srmab::Trial&)
//                                               asked for batch after batch; may skip days
#pragma once

#include <srmab/detail/arrivals_adapter.hpp>
#include <srmab/detail/policy_adapter.hpp>
#include <srmab/detail/signatures.hpp>
#include <srmab/detail/slips.hpp>

#define SRMAB_POLICY(Type)                                                         \
  extern "C" const srmab_plugin* srmab_plugin_entry() {                            \
    SRMAB_DETAIL_WARN_ANY_POLICY(Type)                                             \
    SRMAB_DETAIL_WARN(Type, MisfitsHear, hear_misfit)                              \
    SRMAB_DETAIL_WARN(Type, HidesArmHook, arm_hook)                                \
    return srmab::detail::describe_if_sound<srmab::detail::PolicySignatures,       \
                                            srmab::detail::PolicyAdapter, Type>(); \
  }

#define SRMAB_ARRIVALS(Type)                                                         \
  extern "C" const srmab_plugin* srmab_plugin_entry() {                              \
    SRMAB_DETAIL_WARN_ANY_PLUGIN(Type)                                               \
    return srmab::detail::describe_if_sound<srmab::detail::ArrivalsSignatures,       \
                                            srmab::detail::ArrivalsAdapter, Type>(); \
  }
