// Policies on named columns.
#pragma once

#include <srmab/any_arm.hpp>
#include <srmab/detail/tabular_adapter.hpp>

namespace srmab::detail {

struct ColumnTypes {
  using Arm = AnyArm;
  using Today = AnyToday;
  static constexpr auto arm_at = any_arm_at;

  static AnyStep step_at(const srmab_day& day, const srmab_step& step) {
    return {arm_step_at(day, step), {day.tomorrow, step.row}};
  }
};

template <class Policy>
struct ColumnSignatures : CallableSignatures<Policy, ColumnTypes> {
  using Fits = CallableSignatures<Policy, ColumnTypes>;

  static void complain() {
    SharedSignatures<Policy>::complain();
    StateSignature<Policy>::complain();
    static_assert(Fits::chooses,
                  "a policy needs a public double score(const srmab::AnyArm&), or void "
                  "decide(srmab::AnyToday&)");
    static_assert(
        Fits::arrive && Fits::depart,
        "arrive and depart must take a const srmab::AnyArm&, with State& last if there is a State");
    static_assert(Fits::hear && Fits::observe,
                  "in place of observe there is void hear(const srmab::AnyArm&, const "
                  "srmab::AnyStep&), with State& last if there is a State");
  }
};

template <class Policy>
struct SRMAB_HIDDEN ColumnAdapter {
  static const srmab_plugin* describe() {
    using View = CallableView<Policy, ColumnTypes>;
    srmab_plugin role{};
    role.column_policy = PolicyCallbacks<Policy, View>::all();
    role.accept = accept_actions<Policy, View>;
    return Lifecycle<PolicyInstance<Policy>>::describe(role);
  }
};

}  // namespace srmab::detail
