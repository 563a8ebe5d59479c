// Says in one line what is wrong with a plugin's type. An adapter is compiled only for a type that
// is `sound`, so that no cascade of errors follows.
#pragma once

#include <srmab/detail/hooks.hpp>
#include <type_traits>

namespace srmab::detail {

template <class User>
struct SharedSignatures {
  static constexpr bool named = Named<User>, made = std::is_default_constructible_v<User>,
                        copied = std::is_copy_constructible_v<User>, declare = DeclareFits<User>,
                        prepare = PrepareFits<User>, start = StartFits<User>;
  static constexpr bool sound = named && made && copied && declare && prepare && start;

  static void complain() {
    static_assert(named, "a plugin needs a name and a summary, each static constexpr const char*");
    static_assert(made, "a plugin is made without arguments: take its settings in declare");
    static_assert(copied,
                  "each trial runs on a copy of the plugin: hold large or uncopyable members by "
                  "std::shared_ptr");
    static_assert(declare, "declare must be: void declare(srmab::Parameters&)");
    static_assert(prepare, "prepare must be: void prepare(const srmab::Setup&)");
    static_assert(start, "start must be: void start(const srmab::Trial&)");
  }
};

template <class Plugin>
struct StateSignature {
  static constexpr bool sound = !HasState<Plugin> || HasPlainState<Plugin>;

  static void complain() {
    static_assert(sound,
                  "State is moved as bytes, so it holds plain numbers only: keep strings and "
                  "vectors in the policy, by arm id");
  }
};

template <class Policy, class... State>
struct PolicySignatures {
  static constexpr bool decide = DecideFits<Policy>, pull_above = PullAboveFits<Policy>,
                        score = ScoreFits<Policy, State...>, arrive = ArriveFits<Policy, State...>,
                        observe = ObserveFits<Policy, State...>,
                        depart = DepartFits<Policy, State...>;
  static constexpr bool sound = SharedSignatures<Policy>::sound && StateSignature<Policy>::sound &&
                                decide && pull_above && score && arrive && observe && depart;

  static void complain() {
    SharedSignatures<Policy>::complain();
    StateSignature<Policy>::complain();
    static_assert(decide, "decide must be: void decide(srmab::Today&)");
    static_assert(pull_above, "pull_above must be: static constexpr double pull_above");
    if constexpr (HasState<Policy>) {
      static_assert(score,
                    "a policy needs a public double score(const srmab::Arm&, State&), or void "
                    "decide(srmab::Today&)");
      static_assert(arrive, "arrive must be: void arrive(const srmab::Arm&, State&)");
      static_assert(observe, "observe must be: void observe(const srmab::Arm&, bool good, State&)");
      static_assert(depart, "depart must be: void depart(const srmab::Arm&, State&)");
    } else {
      static_assert(score,
                    "a policy needs a public double score(const srmab::Arm&), or void "
                    "decide(srmab::Today&); for tabular arms, export it by SRMAB_TABULAR_POLICY");
      static_assert(arrive, "arrive must be: void arrive(const srmab::Arm&)");
      static_assert(observe, "observe must be: void observe(const srmab::Arm&, bool good)");
      static_assert(depart, "depart must be: void depart(const srmab::Arm&)");
    }
  }
};

template <HasState Policy>
struct PolicySignatures<Policy> : PolicySignatures<Policy, typename Policy::State> {};

template <class Process>
struct ArrivalsSignatures {
  static constexpr bool next = NextFits<Process>, count = CountFits<Process>;
  static constexpr bool sound = SharedSignatures<Process>::sound && next && count;

  static void complain() {
    SharedSignatures<Process>::complain();
    static_assert(next, "next must be: std::optional<srmab::Arrival> next(const srmab::Trial&)");
    static_assert(count,
                  "an arrival process needs a public int count(int day, srmab::Random&), or "
                  "std::optional<srmab::Arrival> next(const srmab::Trial&)");
  }
};

template <template <class...> class Signatures, template <class> class Adapter, class User>
const srmab_plugin* describe_if_sound() {
  Signatures<User>::complain();
  if constexpr (Signatures<User>::sound) return Adapter<User>::describe();
  return nullptr;
}

}  // namespace srmab::detail
