// All that a C++ policy for tabular arms includes. docs/tabular.md has an example.
//
// It has the hooks of <srmab/plugin.hpp>, on srmab::TabularArm and srmab::TabularToday, with hear()
// in place of observe(). A policy that only scores is refused arms with more than two actions.
//
//   SRMAB_TABULAR_POLICY(Type)     for tabular arms alone
//   SRMAB_POLICY_FOR_BOTH(Type)    for two-state arms too: overload a hook, or take `const auto&`
#pragma once

#include <srmab/detail/tabular_adapter.hpp>
#include <srmab/plugin.hpp>

#define SRMAB_TABULAR_POLICY(Type)                                  \
  extern "C" const srmab_plugin* srmab_plugin_entry() {             \
    SRMAB_DETAIL_WARN_ANY_POLICY(Type)                              \
    return srmab::detail::describe_tabular_if_sound<Type, false>(); \
  }

#define SRMAB_POLICY_FOR_BOTH(Type)                                \
  extern "C" const srmab_plugin* srmab_plugin_entry() {            \
    SRMAB_DETAIL_WARN_ANY_POLICY(Type)                             \
    return srmab::detail::describe_tabular_if_sound<Type, true>(); \
  }
