#pragma once

#include <cstdint>
#include <srmab/any_arm.hpp>

namespace srmab {

// An arm as its world sees it. arm[column] reads a feature that start() has bound.
struct WorldArm : AnyArm {
  std::int32_t tenure;  // days since it arrived
  int action;           // today's, in step; otherwise 0
  bool leaves = false;

  WorldArm(const AnyArm& arm, std::int32_t days, int taken)
      : AnyArm(arm), tenure(days), action(taken) {}
  // It is never copied, since leave() on a copy would be lost.
  WorldArm(WorldArm&&) = default;

  // In step: ends its stay tonight.
  void leave(bool if_so = true) { leaves = leaves || if_so; }
  // A world takes its luck from the generator that each hook is given.
  Random random() const = delete;
};

}  // namespace srmab
