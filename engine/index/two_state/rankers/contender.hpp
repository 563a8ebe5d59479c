#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "index/two_state/solves/solve.hpp"

namespace srmab {

// What is known of an arm that is not yet surely in or out: low <= index <= high.
struct Contender {
  std::uint32_t row;
  bool above;  // whether its index is above the latest subsidy
  double low, high, estimate;
  double guess;                         // by a closed form, if any: trusted until it is ruled out
  double last_subsidy, last_advantage;  // NaN before the first solve

  static Contender within(std::uint32_t row, double low, double high) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    return {row, false, low, high, (low + high) / 2, unknown, unknown, unknown};
  }

  void learn(double subsidy, double advantage) {
    above = advantage > indifference;
    (above ? low : high) = subsidy;
    // A secant step. Until there are two solves, the advantage is taken to have slope -1.
    const double run = (subsidy - last_subsidy) / (last_advantage - advantage);
    const double secant = subsidy + advantage * (run > 0 && run < 1e3 ? run : 1);
    estimate = guess > low && guess < high ? guess : std::min(std::max(secant, low), high);
    last_subsidy = subsidy;
    last_advantage = advantage;
  }
};

}  // namespace srmab
