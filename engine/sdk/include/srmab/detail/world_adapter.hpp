#pragma once

#include <memory>
#include <span>
#include <srmab/detail/blocks.hpp>
#include <srmab/detail/lifecycle.hpp>
#include <srmab/detail/world_fields.hpp>
#include <srmab/detail/world_signatures.hpp>
#include <utility>
#include <vector>

namespace srmab::detail {

// A configured world, with the layout that the host may point into.
template <class World>
struct LaidOut : World {
  mutable std::shared_ptr<WorldLayout> srmab_layout;
};

template <class World, class Fields>
struct SRMAB_HIDDEN WorldAdapter {
  using State = typename World::State;

  LaidOut<World> user;
  Trial trial;
  // For a step of all the arms.
  std::vector<WorldArm> all_arms;
  std::vector<State> all_states;
  std::vector<Random> all_luck;

  WorldAdapter(LaidOut<World> configured, const srmab_trial& abi)
      : user(std::move(configured)), trial(abi) {}

  static WorldAdapter& of(void* instance) { return *static_cast<WorldAdapter*>(instance); }

  static const char* lay_out(const void* configuration, srmab_world_layout* out) {
    return guarded([&] {
      const auto& world = *static_cast<const LaidOut<World>*>(configuration);
      if (!world.srmab_layout) {
        const auto layout = std::make_shared<WorldLayout>();
        layout->add_fields<Fields>();
        if constexpr (Hides<World>)
          for (const auto& name : world.hidden) layout->hide(name);
        if constexpr (ListsCosts<World>)
          layout->costs.assign(std::begin(world.costs), std::end(world.costs));
        world.srmab_layout = layout;
      }
      *out = world.srmab_layout->abi(StepsOne<World>);
    });
  }

  // Calls hook(row, arm, state, random) for those rows.
  template <class Hook>
  void visit(const srmab_world_arms& given, std::size_t begin, std::size_t end, Hook hook) const {
    const srmab_world_arms arms = given;  // copies let the compiler keep the columns in registers
    const srmab_day day = *given.day;
    const FieldColumns<Fields> columns(arms);
    for (std::size_t row = begin; row < end; ++row) {
      WorldArm arm{any_arm_at(day, trial, row), arms.tenure[row],
                   arms.action != nullptr ? static_cast<int>(arms.action[row]) : 0};
      Fields state;
      columns.load(row, state);
      Random random(arms.stream, arm.id);
      hook(row, arm, static_cast<State&>(state), random);
      columns.store(row, state);
    }
  }

  template <class Hook>
  static const char* visit_all(void* instance, const srmab_world_arms* arms, Hook hook) {
    return guarded([&] { of(instance).visit(*arms, 0, arms->day->arms.count, hook); });
  }

  static const char* draw(void* instance, const srmab_world_arms* arms) {
    return visit_all(instance, arms,
                     [&](std::size_t, [[maybe_unused]] const WorldArm& arm, State& state,
                         [[maybe_unused]] Random& random) {
                       state = State{};
                       if constexpr (Draws<World>) of(instance).user.draw(arm, state, random);
                     });
  }

  static const char* arrive(void* instance, const srmab_world_arms* arms) {
    return visit_all(instance, arms,
                     [&](std::size_t, const WorldArm& arm, State& state, Random& random) {
                       of(instance).user.arrive(arm, state, random);
                     });
  }

  static const char* allowed(void* instance, const srmab_world_arms* arms) {
    const std::size_t actions = of(instance).trial.abi().action_sets->count;
    return visit_all(
        instance, arms, [&](std::size_t row, const WorldArm& arm, const State& state, Random&) {
          for (std::size_t action = 0; action < actions; ++action)
            arms->allowed[row * actions + action] =
                of(instance).user.allowed(arm, state, static_cast<int>(action)) ? 1 : 0;
        });
  }

  void step_each(const srmab_world_arms& arms) {
    // Only a step() that cannot change the world may run on several threads.
    for_blocks(StepsOne<const World> ? &trial.abi().workers : nullptr, arms.day->arms.count,
               rows_per_block, [&](std::size_t begin, std::size_t end) {
                 visit(arms, begin, end,
                       [this, reward = arms.reward, leaves = arms.leaves](
                           std::size_t row, WorldArm& arm, State& state, Random& random) {
                         reward[row] = static_cast<double>(user.step(arm, state, random));
                         if (arm.leaves) leaves[row] = 1;
                       });
               });
  }

  void step_all(const srmab_world_arms& arms) {
    const std::size_t count = arms.day->arms.count;
    all_arms.clear();
    all_states.clear();
    all_luck.clear();
    visit(arms, 0, count,
          [&](std::size_t, const WorldArm& arm, const State& state, const Random& random) {
            all_arms.emplace_back(arm, arm.tenure, arm.action);
            all_states.push_back(state);
            all_luck.push_back(random);
          });
    const auto rewards = user.step(std::span(all_arms), std::span(all_states), std::span(all_luck));
    if constexpr (std::is_arithmetic_v<decltype(rewards)>) {
      std::fill_n(arms.reward, count, rewards);
    } else {
      if (std::size(rewards) != count)
        throw std::length_error("step gave " + std::to_string(std::size(rewards)) +
                                " rewards for " + std::to_string(count) + " arms");
      std::copy(std::begin(rewards), std::end(rewards), arms.reward);
    }
    visit(arms, 0, count, [&](std::size_t row, const WorldArm&, State& state, Random&) {
      state = all_states[row];
      arms.leaves[row] = all_arms[row].leaves ? 1 : 0;
    });
  }

  static const char* step(void* instance, const srmab_world_arms* arms) {
    return guarded([&] {
      if constexpr (StepsOne<World>)
        of(instance).step_each(*arms);
      else
        of(instance).step_all(*arms);
    });
  }

  static const srmab_plugin* describe() {
    static const srmab_world world = [] {
      srmab_world listed{lay_out, draw, nullptr, step, nullptr};
      if constexpr (Arrives<World>) listed.arrive = arrive;
      if constexpr (Allows<World>) listed.allowed = allowed;
      return listed;
    }();
    srmab_plugin role{};
    role.world = &world;
    return Lifecycle<WorldAdapter>::describe(role);
  }
};

template <class World, class Fields>
const srmab_plugin* describe_world_if_sound() {
  static_assert(!std::is_final_v<World>, "a world must not be final");
  WorldSignatures<World>::complain();
  if constexpr (WorldSignatures<World>::sound) return WorldAdapter<World, Fields>::describe();
  return nullptr;
}

}  // namespace srmab::detail
