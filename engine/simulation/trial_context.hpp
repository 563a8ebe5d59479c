#pragma once

#include <srmab/abi.h>

#include <cstdint>

#include "simulation/arm_store.hpp"
#include "simulation/world.hpp"

namespace srmab {

// Each has a stream of its own, so that no draw shifts another. Never renumber them.
enum class Purpose : std::uint64_t {
  population = 0,
  lifetime = 1,
  dropout = 2,
  first_state = 3,
  transition = 4,
  ties = 5,
  policy = 6,
  arrivals = 7,
};

// One trial of a world. An arm's luck depends on a stream and its id alone.
struct TrialContext {
  const World* world;
  std::uint64_t number = 0;
  srmab_workers workers{};
  const char* replay = nullptr;  // as in Whereabouts

  std::uint64_t stream(Purpose purpose) const {
    const std::uint64_t trial = srmab_random_bits(srmab_random_bits(0, world->seed), number);
    return srmab_random_bits(trial, static_cast<std::uint64_t>(purpose));
  }
  std::uint64_t stream(Purpose purpose, std::int32_t day) const {
    return srmab_random_bits(stream(purpose), static_cast<std::uint64_t>(day));
  }

  srmab_day day_for_policy(std::int32_t day, const ArmStore& arms) const {
    const ArmRows rows = arms.rows();
    return {day,
            world->budget.on(day, rows.count),
            rows.visible(),
            rows.id,
            arms.policy_state(),
            stream(Purpose::ties, day)};
  }

  srmab_trial for_plugin(Purpose purpose) const {
    static constexpr srmab_workers this_thread{
        [](void*, std::size_t tasks, void (*task)(void*, std::size_t), void* data) {
          for (std::size_t i = 0; i < tasks; ++i) task(data, i);
        },
        nullptr};
    const auto budget = [](const void* context, std::int32_t day, std::uint64_t present) {
      return static_cast<const Budget*>(context)->on(day, present);
    };
    return {number,         stream(purpose), world->days,
            world->dropout, world->model,    workers.run != nullptr ? workers : this_thread,
            budget,         &world->budget};
  }
};

}  // namespace srmab
