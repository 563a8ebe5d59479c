// All that a C++ plugin includes. docs/plugins.md is the tutorial. Nothing under detail/ is public.
//
// A plugin is a copyable struct. Each trial runs on its own copy, and any hook may throw.
//   static constexpr auto name = "...", summary = "...";
//   void declare(srmab::Parameters&)            optional: its parameters
//   void prepare(const srmab::Setup&)           optional: once, before any trial; may read files
//   void start(const srmab::Trial&)             optional: at the start of each trial
//
// A policy, exported by SRMAB_POLICY(Type), has one of
//   double score(const srmab::Arm&)             the highest scores are pulled; if it is const or
//                                               static, a large day may call it on several threads
//   void decide(srmab::Today&)                  sees all the arms at once
// and optionally
//   static constexpr double pull_above = 0;     scores at or below this are never pulled
//   struct State { ... };                       kept for each arm, and passed as a last
//                                               argument, State&, to score and to these:
//   void arrive(const srmab::Arm&)
//   void observe(const srmab::Arm&, bool good)  after a pull
//   void depart(const srmab::Arm&)
//
// An arrival process, exported by SRMAB_ARRIVALS(Type), has one of
//   int count(int day, srmab::Random&)          asked for every day
//   std::optional<srmab::Arrival> next(const srmab::Trial&)
//                                               asked for batch after batch; may skip days
#pragma once

#include <srmab/detail/arrivals_adapter.hpp>
#include <srmab/detail/policy_adapter.hpp>

#define SRMAB_POLICY(Type)                                 \
  extern "C" const srmab_plugin* srmab_plugin_entry() {    \
    return srmab::detail::PolicyAdapter<Type>::describe(); \
  }

#define SRMAB_ARRIVALS(Type)                                 \
  extern "C" const srmab_plugin* srmab_plugin_entry() {      \
    return srmab::detail::ArrivalsAdapter<Type>::describe(); \
  }
