#pragma once

#include <new>
#include <srmab/detail/blocks.hpp>
#include <srmab/detail/hooks.hpp>
#include <srmab/detail/lifecycle.hpp>
#include <srmab/today.hpp>
#include <type_traits>
#include <utility>

namespace srmab::detail {

template <class Policy>
struct SRMAB_HIDDEN PolicyInstance {
  Policy user;
  Trial trial;
  DecisionMemory memory;

  PolicyInstance(Policy configured, const srmab_trial& abi)
      : user(std::move(configured)), trial(abi) {}
};

inline ArmStep arm_step_at(const srmab_day& /*day*/, const srmab_step& step) {
  return {step.action, step.answered != 0, step.state, step.next, step.reward};
}

// Whether a policy hears the steps of the kind of arm that has these `Types`.
template <class Policy, class Types>
concept Hears = CanHear<Policy, typename Types::Arm, decltype(Types::step_at({}, {}))>;

// A policy's callbacks for one kind of arm. `View` has that kind's types, and says which hooks to
// call.
template <class Policy, class View>
struct SRMAB_HIDDEN PolicyCallbacks {
  using Arm = typename View::Arm;

  Policy& user;
  Trial trial;

  explicit PolicyCallbacks(void* instance) : user(of(instance).user), trial(of(instance).trial) {}
  static PolicyInstance<Policy>& of(void* instance) {
    return *static_cast<PolicyInstance<Policy>*>(instance);
  }

  // Calls hook(arm, state) if the policy has a State, and hook(arm) if not.
  template <class Hook>
  decltype(auto) visit(const srmab_day& day, std::size_t row, Hook hook) const {
    if constexpr (HasState<Policy>)
      return hook(View::arm_at(day, trial, row),
                  static_cast<typename Policy::State*>(day.arm_state)[row]);
    else
      return hook(View::arm_at(day, trial, row));
  }

  // A policy with a State may still score without it.
  template <class... State>
  double score_of(const Arm& arm, State&... state) {
    if constexpr (requires { user.score(arm); })
      return user.score(arm);
    else
      return user.score(arm, state...);
  }

  void score_all(const srmab_day& day, double* score) {
    constexpr bool is_const = requires(const Policy& policy, const Arm& arm) { policy.score(arm); };
    // Only a score() that cannot change the policy may run on several threads.
    for_blocks(is_const ? &trial.abi().workers : nullptr, day.arms.count, rows_per_block,
               [&](std::size_t begin, std::size_t end) {
                 const srmab_day local = day;  // lets the compiler keep the columns in registers
                 for (std::size_t row = begin; row < end; ++row)
                   score[row] = visit(local, row, [&](const Arm& arm, auto&... state) {
                     return score_of(arm, state...);
                   });
               });
  }

  static const char* decide(void* instance, const srmab_day* day, srmab_decision* decision) {
    return guarded([&] {
      PolicyCallbacks self(instance);
      if constexpr (HasPullAbove<Policy>) decision->pull_above = self.user.pull_above;
      if constexpr (View::decides) {
        typename View::Today today(*day, self.trial, *decision, of(instance).memory);
        self.user.decide(today);
      } else {
        self.score_all(*day, decision->score);
      }
    });
  }

  static const char* arrive(void* instance, const srmab_day* day, std::size_t first) {
    return guarded([&] {
      PolicyCallbacks self(instance);
      for (std::size_t row = first; row < day->arms.count; ++row)
        self.visit(*day, row, [&]([[maybe_unused]] const Arm& arm, auto&... state) {
          (new (&state) std::remove_reference_t<decltype(state)>{}, ...);
          if constexpr (View::arrives) self.user.arrive(arm, state...);
        });
    });
  }

  static const char* observe(void* instance, const srmab_day* day, const std::uint32_t* rows,
                             const std::uint8_t* states, std::size_t count) {
    return guarded([&] {
      PolicyCallbacks self(instance);
      for (std::size_t i = 0; i < count; ++i)
        self.visit(*day, rows[i], [&](const Arm& arm, auto&... state) {
          self.user.observe(arm, states[i] != 0, state...);
        });
    });
  }

  static const char* hear(void* instance, const srmab_day* day, const srmab_step* steps,
                          std::size_t count) {
    return guarded([&] {
      PolicyCallbacks self(instance);
      for (const srmab_step& step : std::span(steps, count))
        self.visit(*day, step.row, [&](const Arm& arm, auto&... state) {
          self.user.hear(arm, View::step_at(*day, step), state...);
        });
    });
  }

  static const char* depart(void* instance, const srmab_day* day, const std::uint32_t* rows,
                            std::size_t count) {
    return guarded([&] {
      PolicyCallbacks self(instance);
      for (std::size_t i = 0; i < count; ++i)
        self.visit(*day, rows[i],
                   [&](const Arm& arm, auto&... state) { self.user.depart(arm, state...); });
    });
  }

  static const srmab_policy* all() {
    static const srmab_policy policy = listed();
    return &policy;
  }

  static srmab_policy listed() {
    srmab_policy policy{};
    policy.decide = decide;
    if constexpr (HasState<Policy>) policy.arm_state_size = sizeof(typename Policy::State);
    if constexpr (HasState<Policy> || View::arrives) policy.arrive = arrive;
    if constexpr (View::observes) policy.observe = observe;
    if constexpr (Hears<Policy, View>) policy.hear = hear;
    if constexpr (View::departs) policy.depart = depart;
    return policy;
  }
};

struct TwoStateTypes {
  using Arm = srmab::Arm;
  using Today = srmab::Today;
  static constexpr auto arm_at = detail::arm_at;
  static constexpr auto step_at = arm_step_at;
};

template <class Policy>
struct SRMAB_HIDDEN PolicyAdapter {
  struct View : TwoStateTypes {
    static constexpr bool decides = HasDecide<Policy>, arrives = HasArrive<Policy>,
                          observes = HasObserve<Policy>, departs = HasDepart<Policy>;
  };

  static const srmab_plugin* describe() {
    srmab_plugin role{};
    role.policy = PolicyCallbacks<Policy, View>::all();
    return Lifecycle<PolicyInstance<Policy>>::describe(role);
  }
};

}  // namespace srmab::detail
