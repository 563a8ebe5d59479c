#pragma once

#include <srmab/abi.h>

#include <memory>
#include <srmab/detail/errors.hpp>
#include <srmab/parameters.hpp>
#include <srmab/setup.hpp>
#include <srmab/trial.hpp>
#include <type_traits>

namespace srmab::detail {

// The callbacks that both kinds of plugin share. A configuration is an object of the user's type,
// and each trial runs on its own copy of it. `Instance` holds that copy and the Trial.
template <class Instance>
struct SRMAB_HIDDEN Lifecycle {
  using User = decltype(Instance::user);
  static_assert(std::is_copy_constructible_v<User>,
                "each trial runs on a copy of the plugin: hold large or uncopyable members by "
                "std::shared_ptr");

  static void declare(User& user, Parameters& parameters) {
    if constexpr (requires { &User::declare; }) user.declare(parameters);
  }

  static const char* configure(const srmab_setup* setup, void** configuration) {
    return guarded([&] {
      auto user = std::make_unique<User>();
      Parameters parameters;
      parameters.values_ = setup->values;
      declare(*user, parameters);
      if constexpr (requires { &User::prepare; }) user->prepare(Setup(*setup));
      *configuration = user.release();
    });
  }

  static const char* start(const void* configuration, const srmab_trial* trial, void** instance) {
    return guarded([&] {
      auto self = std::make_unique<Instance>(*static_cast<const User*>(configuration), *trial);
      if constexpr (requires { &User::start; }) self->user.start(self->trial);
      *instance = self.release();
    });
  }

  static const srmab_plugin* describe(const srmab_policy* policy, const srmab_arrivals* arrivals) {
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
        policy,
        arrivals};
    return error == nullptr ? &plugin : nullptr;
  }
};

}  // namespace srmab::detail
