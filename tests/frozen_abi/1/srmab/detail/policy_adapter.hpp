#pragma once

#include <new>
#include <srmab/detail/blocks.hpp>
#include <srmab/detail/lifecycle.hpp>
#include <srmab/today.hpp>
#include <type_traits>
#include <utility>

namespace srmab::detail {

template <class Policy>
concept HasState = requires {
  typename Policy::State;
};

// A hook is found by its name alone, so that a wrong signature is an error and never ignored.
template <class Policy>
struct SRMAB_HIDDEN PolicyAdapter {
  Policy user;
  Trial trial;
  DecisionMemory memory;

  PolicyAdapter(Policy configured, const srmab_trial& abi)
      : user(std::move(configured)), trial(abi) {}

  // Calls hook(arm, state) if the policy has a State, and hook(arm) if not.
  template <class Hook>
  decltype(auto) visit(const srmab_day& day, std::size_t row, Hook hook) const {
    if constexpr (HasState<Policy>)
      return hook(arm_at(day, trial, row),
                  static_cast<typename Policy::State*>(day.arm_state)[row]);
    else
      return hook(arm_at(day, trial, row));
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
      auto& self = *static_cast<PolicyAdapter*>(instance);
      if constexpr (requires { self.user.pull_above; }) decision->pull_above = self.user.pull_above;
      if constexpr (requires { &Policy::decide; }) {
        Today today(*day, self.trial, *decision, self.memory);
        self.user.decide(today);
      } else {
        self.score_all(*day, decision->score);
      }
    });
  }

  static const char* arrive(void* instance, const srmab_day* day, std::size_t first) {
    return guarded([&] {
      auto& self = *static_cast<PolicyAdapter*>(instance);
      for (std::size_t row = first; row < day->arms.count; ++row)
        self.visit(*day, row, [&]([[maybe_unused]] const Arm& arm, auto&... state) {
          (new (&state) std::remove_reference_t<decltype(state)>{}, ...);
          if constexpr (requires { &Policy::arrive; }) self.user.arrive(arm, state...);
        });
    });
  }

  static const char* observe(void* instance, const srmab_day* day, const std::uint32_t* rows,
                             const std::uint8_t* states, std::size_t count) {
    return guarded([&] {
      auto& self = *static_cast<PolicyAdapter*>(instance);
      for (std::size_t i = 0; i < count; ++i)
        self.visit(*day, rows[i], [&](const Arm& arm, auto&... state) {
          self.user.observe(arm, states[i] != 0, state...);
        });
    });
  }

  static const char* depart(void* instance, const srmab_day* day, const std::uint32_t* rows,
                            std::size_t count) {
    return guarded([&] {
      auto& self = *static_cast<PolicyAdapter*>(instance);
      for (std::size_t i = 0; i < count; ++i)
        self.visit(*day, rows[i],
                   [&](const Arm& arm, auto&... state) { self.user.depart(arm, state...); });
    });
  }

  static srmab_policy callbacks() {
    srmab_policy policy{};
    policy.decide = decide;
    if constexpr (HasState<Policy>) {
      using State = typename Policy::State;
      static_assert(std::is_trivially_copyable_v<State> && alignof(State) <= 16,
                    "State is moved as bytes, so it holds plain numbers only: keep strings and "
                    "vectors in the policy, by arm id");
      policy.arm_state_size = sizeof(State);
    }
    if constexpr (HasState<Policy> || requires { &Policy::arrive; }) policy.arrive = arrive;
    if constexpr (requires { &Policy::observe; }) policy.observe = observe;
    if constexpr (requires { &Policy::depart; }) policy.depart = depart;
    return policy;
  }

  static const srmab_plugin* describe() {
    static const srmab_policy policy = callbacks();
    return Lifecycle<PolicyAdapter>::describe(&policy, nullptr);
  }
};

}  // namespace srmab::detail
