#pragma once

#include <srmab/abi.h>

namespace srmab {

// What a day showed of an arm.
struct ArmStep {
  static constexpr int unseen = SRMAB_UNSEEN;

  int action;
  bool answered;    // false for action 0, and for a call that nobody took
  int state, next;  // today's and tomorrow's, as reported; or `unseen`
  double reward;    // NaN if the state is unseen
};

}  // namespace srmab
