// Warnings about what compiles, and so always must, but cannot be what its author meant.
#pragma once

#include <cstddef>
#include <srmab/detail/hooks.hpp>
#include <srmab/detail/warn.hpp>
#include <tuple>
#include <type_traits>

namespace srmab::detail {

// A function's parameters, as a tuple.
template <class Result, class... Each>
std::tuple<Each...>* parameters_of(Result (*)(Each...));
template <class Result, class Owner, class... Each>
std::tuple<Each...>* parameters_of(Result (Owner::*)(Each...));
template <class Result, class Owner, class... Each>
std::tuple<Each...>* parameters_of(Result (Owner::*)(Each...) const);
template <class Result, class Owner, class... Each>
std::tuple<Each...>* parameters_of(Result (Owner::*)(Each...) &);
template <class Result, class Owner, class... Each>
std::tuple<Each...>* parameters_of(Result (Owner::*)(Each...) const&);

template <class State, std::size_t place, class... Each>
constexpr bool is_copy_at(std::tuple<Each...>* /*parameters*/) {
  return std::is_same_v<std::tuple_element_t<place, std::tuple<Each..., void, void, void>>, State>;
}

// In a type derived from this and a plugin, a name is ambiguous if the plugin has it in any form.
struct HookNames {
  int prepare, start, arrive, observe, hear, depart;
};
template <class User>
struct BesideHookNames : User, HookNames {};

// clang-format off
template <class T, std::size_t place, class Hook> concept CopiesState =
    is_copy_at<typename T::State, place>(decltype(parameters_of(Hook{})){});
template <class T> concept ScoreCopiesState = CopiesState<T, 1, decltype(&T::score)>;
template <class T> concept ArriveCopiesState = CopiesState<T, 1, decltype(&T::arrive)>;
template <class T> concept ObserveCopiesState = CopiesState<T, 2, decltype(&T::observe)>;
template <class T> concept HearCopiesState = CopiesState<T, 2, decltype(&T::hear)>;

template <class T> concept MisfitsHear = HasHear<T> && !CanHear<T, Arm>;
template <class T> concept MisfitsReport = HasReport<T> && !Reports<T>;
template <class T> concept MisfitsAccept = HasAccept<T> && !Accepts<T>;

template <class T> concept HidesSharedHook = !std::is_final_v<T> && (
    (!HasPrepare<T> && !HasPrepare<BesideHookNames<T>>) ||
    (!HasStart<T> && !HasStart<BesideHookNames<T>>));
template <class T> concept HidesArmHook = !std::is_final_v<T> && (
    (!HasArrive<T> && !HasArrive<BesideHookNames<T>>) ||
    (!HasObserve<T> && !HasObserve<BesideHookNames<T>>) ||
    (!HasDepart<T> && !HasDepart<BesideHookNames<T>>));
// clang-format on

// Deprecation is the one warning with a text of our own that a type can set off.
template <bool made>
struct Slip {
  static void score() {}
  static void arrive() {}
  static void observe() {}
  static void hear() {}
  static void hear_misfit() {}
  static void report_misfit() {}
  static void accept_misfit() {}
  static void shared_hook() {}
  static void arm_hook() {}
};
// clang-format off
template <>
struct Slip<true> {
  [[deprecated("score takes State by value, so updates are lost: take State& or const State&")]]
  static void score() {}
  [[deprecated("arrive takes State by value, so updates are lost: take State&")]]
  static void arrive() {}
  [[deprecated("observe takes State by value, so updates are lost: take State&")]]
  static void observe() {}
  [[deprecated("hear takes State by value, so updates are lost: take State&")]]
  static void hear() {}
  [[deprecated("hear is never called, unless it is void hear(const srmab::Arm&, const "
               "srmab::ArmStep&), with State& last if there is a State")]]
  static void hear_misfit() {}
  [[deprecated("report is never called, unless it is void report(srmab::NamedNumbers&)")]]
  static void report_misfit() {}
  [[deprecated("accept_scenario is never called, unless it takes a const srmab::Trial&")]]
  static void accept_misfit() {}
  [[deprecated("a prepare or start that is private, overloaded or a template is never called")]]
  static void shared_hook() {}
  [[deprecated("an arrive, observe or depart that is private, overloaded or a template is never "
               "called")]]
  static void arm_hook() {}
};
// clang-format on

}  // namespace srmab::detail
