// Policies for tabular arms, and for both kinds. Their hooks may be overloaded or templates, so
// each is found by whether it can be called.
#pragma once

#include <srmab/detail/policy_adapter.hpp>
#include <srmab/detail/signatures.hpp>
#include <srmab/detail/slips.hpp>
#include <srmab/tabular_today.hpp>

namespace srmab::detail {

struct TabularTypes {
  using Arm = TabularArm;
  using Today = TabularToday;
  static constexpr auto arm_at = tabular_arm_at;
  static constexpr auto step_at = arm_step_at;
};

template <class Policy, class A>
concept ObservesTwoStates = std::is_same_v<A, Arm> && CanObserve<Policy, A>;

template <class Policy, class Types>
struct CallableView : Types {
  using Arm = typename Types::Arm;
  static constexpr bool decides = CanDecide<Policy, typename Types::Today>,
                        scores = CanScore<Policy, Arm> || CanScoreWith<Policy, Arm, ArmStep>,
                        arrives = CanArrive<Policy, Arm>, departs = CanDepart<Policy, Arm>,
                        hears = Hears<Policy, Types>;
  static constexpr bool observes = ObservesTwoStates<Policy, Arm>;
};

// A hook that is there must fit one of the `Types`.
template <class Policy, class... Types>
struct CallableSignatures {
  using Names = std::conditional_t<std::is_final_v<Policy>, void, BesideHookNames<Policy>>;
  static constexpr bool unknown = std::is_void_v<Names>;
  static constexpr bool chooses = ((CallableView<Policy, Types>::decides ||
                                    CallableView<Policy, Types>::scores) &&
                                   ...),
                        arrive = (CallableView<Policy, Types>::arrives || ...) ||
                                 (unknown ? !HasArrive<Policy> : HasArrive<Names>),
                        observe = (CallableView<Policy, Types>::observes || ...) ||
                                  (unknown ? !HasObserve<Policy> : HasObserve<Names>),
                        hear = (CallableView<Policy, Types>::hears || ...) ||
                               (unknown ? !HasHear<Policy> : HasHear<Names>),
                        depart = (CallableView<Policy, Types>::departs || ...) ||
                                 (unknown ? !HasDepart<Policy> : HasDepart<Names>);
  static constexpr bool sound = SharedSignatures<Policy>::sound && StateSignature<Policy>::sound &&
                                chooses && arrive && observe && hear && depart;

  static void complain() {
    SharedSignatures<Policy>::complain();
    StateSignature<Policy>::complain();
    static_assert(chooses,
                  "a policy needs a public double score(const srmab::TabularArm&), or void "
                  "decide(srmab::TabularToday&); one for both kinds needs the same for srmab::Arm "
                  "or srmab::Today");
    static_assert(arrive,
                  "arrive must be: void arrive(const srmab::TabularArm&), with State& last if "
                  "there is a State");
    static_assert(observe,
                  "observe is for two-state arms; tabular ones have void hear(const "
                  "srmab::TabularArm&, const srmab::ArmStep&)");
    static_assert(hear,
                  "hear must be: void hear(const srmab::TabularArm&, const srmab::ArmStep&), with "
                  "State& last if there is a State");
    static_assert(depart,
                  "depart must be: void depart(const srmab::TabularArm&), with State& last if "
                  "there is a State");
  }
};

// A score cannot say which of several actions is meant.
template <class Policy, class View>
SRMAB_HIDDEN const char* accept_actions(const void* configuration, const srmab_trial* trial) {
  const char* error =
      View::decides ? nullptr : guarded([&] { Trial(*trial).require_two_actions(); });
  return error != nullptr ? error : Lifecycle<PolicyInstance<Policy>>::accept(configuration, trial);
}

template <class Policy, bool both>
struct SRMAB_HIDDEN TabularAdapter {
  using View = CallableView<Policy, TabularTypes>;

  static const srmab_plugin* describe() {
    srmab_plugin role{};
    if constexpr (both)
      role.policy = PolicyCallbacks<Policy, CallableView<Policy, TwoStateTypes>>::all();
    role.tabular_policy = PolicyCallbacks<Policy, View>::all();
    role.accept = accept_actions<Policy, View>;
    return Lifecycle<PolicyInstance<Policy>>::describe(role);
  }
};

template <class Policy, bool both>
const srmab_plugin* describe_tabular_if_sound() {
  using Signatures =
      std::conditional_t<both, CallableSignatures<Policy, TabularTypes, TwoStateTypes>,
                         CallableSignatures<Policy, TabularTypes>>;
  Signatures::complain();
  if constexpr (Signatures::sound) return TabularAdapter<Policy, both>::describe();
  return nullptr;
}

}  // namespace srmab::detail
