// The model's equations as they are written, with no thought for speed.
#pragma once

#include <cmath>
#include <map>

#include "support/arms.hpp"

namespace srmab::test {

class Bellman {
 public:
  Bellman(const TestArm& arm, srmab_model model, double subsidy)
      : arm_(arm), model_(model), subsidy_(subsidy) {}

  // Active minus passive value.
  double advantage() {
    return active(arm_.belief, arm_.horizon) - passive(arm_.belief, arm_.horizon);
  }

 private:
  double seen(double chance, int h) { return chance * value(1, h) + (1 - chance) * value(0, h); }

  double passive(double b, int h) {
    const double next = arm_.drift(b);
    return b + subsidy_ +
           model_.discount *
               (model_.full_observation != 0 ? seen(next, h - 1) : value(next, h - 1));
  }

  double active(double b, int h) {
    if (model_.full_observation != 0) return b + model_.discount * seen(arm_.lift(b), h - 1);
    return b + model_.discount *
                   (b * value(arm_.active[1], h - 1) + (1 - b) * value(arm_.active[0], h - 1));
  }

  double value(double b, int h) {
    if (h < 0) return 0;
    if (const auto found = known_.find({b, h}); found != known_.end()) return found->second;
    const double best = std::max(passive(b, h), active(b, h));
    return known_[{b, h}] = best;
  }

  TestArm arm_;
  srmab_model model_;
  double subsidy_;
  std::map<std::pair<double, int>, double> known_;
};

// Whether the better action changes from active to passive at this subsidy.
inline bool is_crossing(const TestArm& arm, srmab_model model, double subsidy, double within) {
  return Bellman(arm, model, subsidy - within).advantage() > 1e-9 &&
         Bellman(arm, model, subsidy + within).advantage() <= 1e-9;
}

}  // namespace srmab::test
