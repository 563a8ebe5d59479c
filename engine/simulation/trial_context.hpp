#pragma once

#include <srmab/abi.h>

#include <atomic>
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
  told = 8,
  answer = 9,
  misreport = 10,
  measure = 11,
  world = 12,
  traits = 13,
};

// One trial of a world. An arm's luck depends on a stream and its id alone.
struct TrialContext {
  const World* world;
  std::uint64_t number = 0;
  srmab_workers workers{};
  const char* replay = nullptr;  // as in Whereabouts
  const std::atomic<bool>* is_unwanted =
      nullptr;  // once it is set, the trial fails at the next day

  std::uint64_t stream(Purpose purpose) const {
    const std::uint64_t trial = srmab_random_bits(srmab_random_bits(0, world->seed), number);
    return srmab_random_bits(trial, static_cast<std::uint64_t>(purpose));
  }
  std::uint64_t stream(Purpose purpose, std::int32_t day) const {
    return srmab_random_bits(stream(purpose), static_cast<std::uint64_t>(day));
  }

  // Fills in all but the cells, the plugin's state and what only the arms' kind has. It does so in
  // place, since clearing and copying a view is much of a small day's work.
  void set_out(std::int32_t day, const ArmRows& rows, srmab_day& view) const;
  srmab_trial for_plugin(Purpose purpose) const { return for_plugin(purpose, *world->arms); }
  // With the arms shown as that kind.
  srmab_trial for_plugin(Purpose purpose, const ArmKind& arms) const;
};

}  // namespace srmab
