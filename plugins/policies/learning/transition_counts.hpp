#pragma once

#include "policies/learning/chances.hpp"

namespace learning {

// The moves of an arm whose state is seen every day, by slot().
struct TransitionCounts {
  std::array<std::int32_t, 4> to_bad{}, to_good{};

  // A call that nobody took leaves the arm to move passively.
  void add(const srmab::ArmStep& step) {
    (step.next == 1 ? to_good : to_bad)[slot(step.answered, step.state == 1)] += 1;
  }
};

}  // namespace learning
