// All that a C++ policy on named columns includes. It serves every kind of arm that has the columns
// which it reads. docs/plugins.md has an example.
//
// It has the hooks of <srmab/plugin.hpp>, on srmab::AnyArm, srmab::AnyToday and srmab::AnyStep,
// with hear() in place of observe(). A policy that only scores is refused arms with more than two
// actions. It binds each column once:
//
//   srmab::ColumnHandle age;
//   void start(const srmab::Trial& trial) { age = trial.column("age"); }
//   double score(const srmab::AnyArm& arm) const { return arm[age]; }
#pragma once

#include <srmab/detail/column_adapter.hpp>
#include <srmab/plugin.hpp>

#define SRMAB_COLUMN_POLICY(Type)                                                  \
  extern "C" const srmab_plugin* srmab_plugin_entry() {                            \
    SRMAB_DETAIL_WARN_ANY_POLICY(Type)                                             \
    return srmab::detail::describe_if_sound<srmab::detail::ColumnSignatures,       \
                                            srmab::detail::ColumnAdapter, Type>(); \
  }
