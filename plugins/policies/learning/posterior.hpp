#pragma once

#include "policies/learning/filter.hpp"

namespace learning {

// Which candidate an arm is, and which state it is in, given how common each candidate is.
class Posterior {
 public:
  void find(const Column& weights, const Filter& filter) {
    for (std::size_t state = 0; state < 2; ++state) {
      joint_[state].resize(weights.size());
      mass_[state] = multiply(weights, filter.joint(state == 1), joint_[state]);
    }
  }

  double belief() const { return mass_[1] / (double{mass_[0]} + mass_[1]); }

  // The mean of a number that each candidate has, given the state.
  double mean(const Column& numbers, bool good) const {
    const std::size_t state = good ? 1 : 0;
    return double{dot(joint_[state], numbers)} / mass_[state];
  }

  // Adds each candidate's chance to its count.
  void add_to(Column& counts) const {
    add_scaled(joint_[0], joint_[1], 1 / (mass_[0] + mass_[1]), counts);
  }

 private:
  std::array<Column, 2> joint_;
  std::array<float, 2> mass_{};
};

}  // namespace learning
