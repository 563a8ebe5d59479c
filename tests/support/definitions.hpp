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

// The same equations as a table, for long horizons, with a price for a pull that may differ by day.
// Entry [c][u] is the value of the belief that chain c reaches in u passive days. The chains start
// at the two beliefs that follow a pull, and at the arm's own. States are hidden.
class BellmanTable {
 public:
  // `prices` starts today.
  BellmanTable(const TestArm& arm, double discount, const std::vector<double>& prices) {
    const auto days = static_cast<std::size_t>(arm.horizon) + 1;
    std::array<std::vector<double>, 3> belief{{{arm.active[0]}, {arm.active[1]}, {arm.belief}}};
    for (auto& chain : belief)
      while (chain.size() < days) chain.push_back(arm.drift(chain.back()));

    std::array<std::vector<double>, 3> values;
    values.fill(std::vector<double>(days + 1));
    for (std::size_t day = days; day-- > 0;) {
      const double bad = values[0][0], good = values[1][0];
      const auto pulled = [&](double b) { return b + discount * (b * good + (1 - b) * bad); };
      gain = pulled(arm.belief) - (arm.belief + discount * values[2][1]);
      for (std::size_t c = 0; c < 3; ++c)
        for (std::size_t u = 0; u <= day; ++u)
          values[c][u] = std::max(pulled(belief[c][u]) - prices[day],
                                  belief[c][u] + discount * values[c][u + 1]);
    }
    value = values[2][0];
  }

  double gain = 0;   // active minus passive value, if today's pull is free
  double value = 0;  // of the best plan, less what it pays
};

inline double long_advantage(const TestArm& arm, srmab_model model, double subsidy) {
  if (model.full_observation != 0) return Bellman(arm, model, subsidy).advantage();
  const std::vector<double> prices(static_cast<std::size_t>(arm.horizon) + 1, subsidy);
  return BellmanTable(arm, model.discount, prices).gain - subsidy;
}

// Whether the better action changes from active to passive at this subsidy.
inline bool is_crossing(const TestArm& arm, srmab_model model, double subsidy, double within) {
  return Bellman(arm, model, subsidy - within).advantage() > 1e-9 &&
         Bellman(arm, model, subsidy + within).advantage() <= 1e-9;
}

}  // namespace srmab::test
