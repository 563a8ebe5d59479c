// All that a C++ measure includes. docs/measures.md is the tutorial.
//
// A measure, exported by SRMAB_MEASURE(Type), is a plugin as in <srmab/plugin.hpp>, with
//   void measure(const srmab::DayTruth&)        on each day that has arms
//   void report(srmab::NamedNumbers&)           at the trial's end
// and optionally
//   struct State { ... };                       kept for each arm: today.state<State>(row)
#pragma once

#include <srmab/detail/measure_adapter.hpp>
#include <srmab/plugin.hpp>

#define SRMAB_MEASURE(Type)                                                         \
  extern "C" const srmab_plugin* srmab_plugin_entry() {                             \
    SRMAB_DETAIL_WARN(Type, HidesSharedHook, shared_hook)                           \
    SRMAB_DETAIL_WARN(Type, MisfitsAccept, accept_misfit)                           \
    return srmab::detail::describe_if_sound<srmab::detail::MeasureSignatures,       \
                                            srmab::detail::MeasureAdapter, Type>(); \
  }
