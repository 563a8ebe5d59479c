// A hook is found by its name alone, so that a wrong signature is an error and never ignored. It
// fits if the adapter's call of it compiles, so whatever converts is accepted.
#pragma once

#include <concepts>
#include <optional>
#include <srmab/arm_step.hpp>
#include <srmab/arrival.hpp>
#include <srmab/named_numbers.hpp>
#include <srmab/setup.hpp>
#include <srmab/today.hpp>

namespace srmab::detail {

// clang-format off
template <class T> concept HasState = requires { typename T::State; };
template <class T> concept HasPlainState =
    std::is_trivially_copyable_v<typename T::State> && alignof(typename T::State) <= 16;
template <class T> concept HasDeclare = requires { &T::declare; };
template <class T> concept HasPrepare = requires { &T::prepare; };
template <class T> concept HasStart = requires { &T::start; };
template <class T> concept HasDecide = requires { &T::decide; };
template <class T> concept HasArrive = requires { &T::arrive; };
template <class T> concept HasObserve = requires { &T::observe; };
template <class T> concept HasDepart = requires { &T::depart; };
template <class T> concept HasNext = requires { &T::next; };
template <class T> concept HasPullAbove = requires(T& user) { user.pull_above; };

template <class T> concept HasHear = requires { &T::hear; };
template <class T> concept HasReport = requires { &T::report; };
template <class T> concept HasAccept = requires { &T::accept_scenario; };

// Plugins may have used these names before they were hooks, so they count only if they fit. The
// braces keep templates from matching.
template <class T> concept Reports = requires(T& user, NamedNumbers& numbers) { user.report({numbers}); };
template <class T> concept Accepts = requires(T& user, const Trial& trial) { user.accept_scenario(trial); };

// Only a static member's address can be followed.
template <class T> concept Named =
    requires(const char* text) { text = *&T::name; text = *&T::summary; };
template <class T> concept DeclareFits =
    !HasDeclare<T> || requires(T& user, Parameters& parameters) { user.declare(parameters); };
template <class T> concept PrepareFits =
    !HasPrepare<T> || requires(T& user, const srmab_setup& abi) { user.prepare(Setup(abi)); };
template <class T> concept StartFits =
    !HasStart<T> || requires(T& user, Trial& trial) { user.start(trial); };

// `State` is the policy's, or nothing.
template <class T, class... State> concept Scores =
    requires(T& user, const Arm& arm, State&... state) {
      { user.score(arm, state...) } -> std::convertible_to<double>;
    };
template <class T, class... State> concept ScoreFits =
    HasDecide<T> || Scores<T> || Scores<T, State...>;
template <class T> concept DecideFits =
    !HasDecide<T> || requires(T& user, Today& today) { user.decide(today); };
template <class T> concept PullAboveFits =
    !HasPullAbove<T> || requires(T& user, double floor) { floor = user.pull_above; };
template <class T, class... State> concept ArriveFits = !HasArrive<T> ||
    requires(T& user, const Arm& arm, State&... state) { user.arrive(arm, state...); };
template <class T, class... State> concept ObserveFits = !HasObserve<T> ||
    requires(T& user, const Arm& arm, State&... state) { user.observe(arm, true, state...); };
template <class T, class... State> concept DepartFits = !HasDepart<T> ||
    requires(T& user, const Arm& arm, State&... state) { user.depart(arm, state...); };

template <class T> concept NextFits = !HasNext<T> || requires(T& user, Trial& trial) {
  { user.next(trial) } -> std::convertible_to<std::optional<Arrival>>;
};
template <class T> concept CountFits = HasNext<T> || requires(T& user, int& day, Random& random) {
  static_cast<std::int64_t>(user.count(day, random));
};

// Whether a hook can be called for one kind of arm, with the policy's State if it has one.
#define SRMAB_DETAIL_CALLABLE(Name, ...)                                                            \
  template <class T, class A, class Step, class... State> concept Name##With =                      \
      requires(T& user, const A& arm, const Step& step, State&... state) { user.__VA_ARGS__; };     \
  template <class T, class A, class Step = ArmStep> concept Name =                                  \
      (HasState<T> && Name##With<T, A, Step, typename T::State>) ||                                 \
      (!HasState<T> && Name##With<T, A, Step>)
SRMAB_DETAIL_CALLABLE(CanScore, score(arm, state...));
SRMAB_DETAIL_CALLABLE(CanArrive, arrive(arm, state...));
SRMAB_DETAIL_CALLABLE(CanObserve, observe(arm, true, state...));
SRMAB_DETAIL_CALLABLE(CanHear, hear(arm, {step}, state...));
SRMAB_DETAIL_CALLABLE(CanDepart, depart(arm, state...));
#undef SRMAB_DETAIL_CALLABLE
template <class T, class Day> concept CanDecide = requires(T& user, Day& today) { user.decide(today); };
// clang-format on

}  // namespace srmab::detail
