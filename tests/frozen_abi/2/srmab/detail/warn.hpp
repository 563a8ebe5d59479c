// Gives one of the warnings of slips.hpp, as no error even under -Werror.
#pragma once

// CMake makes the SDK system headers, whose warnings are hidden. Clang still shows what a macro
// brings into the user's file. For GCC, the line marker makes the rest of this file ordinary.
// clang-format off
#ifndef __clang__
#pragma GCC system_header
# 10 __FILE__
#endif

#define SRMAB_DETAIL_WARN(Type, Concept, slip)                      \
  _Pragma("GCC diagnostic push")                                    \
  _Pragma("GCC diagnostic warning \"-Wdeprecated-declarations\"")   \
  srmab::detail::Slip<srmab::detail::Concept<Type>>::slip(); /* NOLINT(bugprone-macro-parentheses) */ \
  _Pragma("GCC diagnostic pop")

#define SRMAB_DETAIL_WARN_ANY_PLUGIN(Type)                \
  SRMAB_DETAIL_WARN(Type, HidesSharedHook, shared_hook)   \
  SRMAB_DETAIL_WARN(Type, MisfitsReport, report_misfit)   \
  SRMAB_DETAIL_WARN(Type, MisfitsAccept, accept_misfit)

#define SRMAB_DETAIL_WARN_ANY_POLICY(Type)                \
  SRMAB_DETAIL_WARN_ANY_PLUGIN(Type)                      \
  SRMAB_DETAIL_WARN(Type, ScoreCopiesState, score)        \
  SRMAB_DETAIL_WARN(Type, ArriveCopiesState, arrive)      \
  SRMAB_DETAIL_WARN(Type, ObserveCopiesState, observe)    \
  SRMAB_DETAIL_WARN(Type, HearCopiesState, hear)
// clang-format on
