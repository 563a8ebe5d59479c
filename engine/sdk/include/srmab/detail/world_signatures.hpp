// Says in one line what is wrong with a world's type, as signatures.hpp does for the others.
#pragma once

#include <span>
#include <srmab/detail/signatures.hpp>
#include <srmab/world_arm.hpp>

namespace srmab::detail {

// In a type derived from this and a world, a name is ambiguous if the world has it in any form.
struct WorldNames {
  int draw, arrive, allowed, hidden, costs;
};
template <class World>
struct BesideWorldNames : World, WorldNames {};

// clang-format off
template <class T> concept NamesDraw = !requires { &BesideWorldNames<T>::draw; };
template <class T> concept NamesArrive = !requires { &BesideWorldNames<T>::arrive; };
template <class T> concept NamesAllowed = !requires { &BesideWorldNames<T>::allowed; };
template <class T> concept NamesHidden = !requires { &BesideWorldNames<T>::hidden; };
template <class T> concept NamesCosts = !requires { &BesideWorldNames<T>::costs; };

// A hook that also takes a temporary has a copy, and what it writes or draws there would be lost.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names and types
#define SRMAB_DETAIL_ARM_HOOK(Name, hook, Given, Result)                                            \
  template <class T, class State = typename T::State, class Arm = Given> concept Name =             \
      requires(T& user, Arm& arm, State& state, Random& random) {                                   \
        static_cast<Result>(user.hook(arm, state, random));                                         \
      } && !requires(T& user, Arm& arm, State& state, Random& random) {                             \
        user.hook(arm, std::move(state), random);                                                   \
      }
// NOLINTEND(bugprone-macro-parentheses)
SRMAB_DETAIL_ARM_HOOK(Draws, draw, const WorldArm, void);
SRMAB_DETAIL_ARM_HOOK(Arrives, arrive, const WorldArm, void);
SRMAB_DETAIL_ARM_HOOK(StepsOne, step, WorldArm, double);
#undef SRMAB_DETAIL_ARM_HOOK

template <class T> concept StepsAll = !StepsOne<T> &&
    requires(T& user, std::span<WorldArm> arms, std::span<typename T::State> state,
             std::span<Random> random) { user.step(arms, state, random); };
template <class T> concept Allows =
    requires(T& user, const WorldArm& arm, const typename T::State& state, int action) {
      { user.allowed(arm, state, action) } -> std::convertible_to<bool>;
    };
template <class T> concept Hides =
    requires(const T& user) { std::string_view(*std::begin(user.hidden)); };
template <class T> concept ListsCosts =
    requires(const T& user) { static_cast<double>(*std::begin(user.costs)); };
// clang-format on

template <class World>
struct WorldSignatures {
  static constexpr bool step = StepsOne<World> || StepsAll<World>,
                        draw = Draws<World> || !NamesDraw<World>,
                        arrive = Arrives<World> || !NamesArrive<World>,
                        allowed = Allows<World> || !NamesAllowed<World>,
                        hidden = Hides<World> || !NamesHidden<World>,
                        costs = ListsCosts<World> || !NamesCosts<World>;
  static constexpr bool sound =
      SharedSignatures<World>::sound && step && draw && arrive && allowed && hidden && costs;

  static void complain() {
    SharedSignatures<World>::complain();
    static_assert(step,
                  "a world needs a public double step(srmab::WorldArm&, State&, srmab::Random&), "
                  "or the same on a std::span of each");
    static_assert(draw, "draw must be: void draw(const srmab::WorldArm&, State&, srmab::Random&)");
    static_assert(arrive,
                  "arrive must be: void arrive(const srmab::WorldArm&, State&, srmab::Random&)");
    static_assert(
        allowed, "allowed must be: bool allowed(const srmab::WorldArm&, const State&, int action)");
    static_assert(hidden, "hidden must be a public std::array or std::vector of fields' names");
    static_assert(costs, "costs must be a public std::array or std::vector of numbers");
  }
};

}  // namespace srmab::detail
