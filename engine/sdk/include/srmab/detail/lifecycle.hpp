#pragma once

#include <srmab/abi.h>

#include <memory>
#include <srmab/detail/errors.hpp>
#include <srmab/detail/hooks.hpp>
#include <srmab/parameters.hpp>
#include <srmab/setup.hpp>
#include <srmab/trial.hpp>

namespace srmab::detail {

// The callbacks that all kinds of plugin share. A configuration is an object of the user's type,
// and each trial runs on its own copy of it. `Instance` holds that copy and the Trial.
template <class Instance>
struct SRMAB_HIDDEN Lifecycle {
  using User = decltype(Instance::user);

  static void declare(User& user, Parameters& parameters) {
    if constexpr (HasDeclare<User>) user.declare(parameters);
  }

  static const char* configure(const srmab_setup* setup, void** configuration) {
    return guarded([&] {
      auto user = std::make_unique<User>();
      Parameters parameters;
      parameters.values_ = setup->values;
      declare(*user, parameters);
      if constexpr (HasPrepare<User>) user->prepare(Setup(*setup));
      *configuration = user.release();
    });
  }

  static const char* start(const void* configuration, const srmab_trial* trial, void** instance) {
    return guarded([&] {
      auto self = std::make_unique<Instance>(*static_cast<const User*>(configuration), *trial);
      if constexpr (HasStart<User>) self->user.start(self->trial);
      *instance = self.release();
    });
  }

  static const char* accept(const void* configuration, const srmab_trial* trial) {
    return guarded([&] {
      if constexpr (Accepts<User>)
        User(*static_cast<const User*>(configuration)).accept_scenario(Trial(*trial));
    });
  }

  static const char* report(void* instance, const srmab_recorder* recorder) {
    return guarded([&] {
      [[maybe_unused]] NamedNumbers numbers(*recorder);
      if constexpr (Reports<User>) static_cast<Instance*>(instance)->user.report(numbers);
    });
  }

  // `role` has the fields of the plugin's kind.
  static const srmab_plugin* describe(const srmab_plugin& role) {
    static Parameters parameters;
    static const char* const error = guarded([] {
      User defaults{};
      declare(defaults, parameters);
    });
    static const srmab_plugin plugin{
        SRMAB_ABI_VERSION,
        User::name,
        User::summary,
        parameters.declared_.data(),
        parameters.declared_.size(),
        configure,
        [](void* configuration) { delete static_cast<User*>(configuration); },
        start,
        [](void* instance) { delete static_cast<Instance*>(instance); },
        role.policy,
        role.arrivals,
        role.tabular_policy,
        role.accept != nullptr ? role.accept : accept,
        report,
        role.measure,
        role.column_policy,
        role.world};
    return error == nullptr ? &plugin : nullptr;
  }
};

}  // namespace srmab::detail
