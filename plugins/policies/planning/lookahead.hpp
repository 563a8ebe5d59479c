// How far ahead the lagrangian policy must look. An arm forgets its state, or drops out, long
// before a long stay ends, and the days after that hardly bear on today's choice.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <srmab/plugin.hpp>
#include <vector>

class Lookahead {
 public:
  void measure(const srmab::Today& today) {
    arms_ = today.columns();
    horizons_.resize(arms_.count);
    const double survival = 1 - today.trial().dropout();
    double sum = 0, squares = 0;
    stay_ = longest_ = 0;
    for (std::size_t row = 0; row < arms_.count; ++row) {
      const double horizon = arms_.horizon[row], memory = mixing_time(row, survival);
      horizons_[row] = static_cast<std::int32_t>(std::min(horizon, memories_in_a_gain * memory));
      stay_ = std::max(stay_, arms_.horizon[row] + 1);
      longest_ = std::max(longest_, horizons_[row] + 1);
      const double felt = std::min(memory, horizon + 1);
      sum += felt;
      squares += felt * felt;
    }
    arms_.horizon = horizons_.data();
    // Arms with long memories gain the most, and so they weigh the most.
    fitted_days_ =
        std::max(least_fitted_days, static_cast<int>(memories_in_a_plan * squares / sum));
  }

  // Today's arms, with each horizon cut where the effect of a pull today has died out.
  const srmab_arms& arms() const { return arms_; }
  // The longest stay among those arms, counting today.
  int longest() const { return longest_; }
  // The longest stay before the cut.
  int stay() const { return stay_; }
  // How many days' prices are worth fitting one by one.
  int fitted_days() const { return fitted_days_; }

 private:
  static constexpr double memories_in_a_gain = 14, memories_in_a_plan = 4;
  static constexpr int least_fitted_days = 30;

  // A difference in state takes at most this long to shrink by a factor of e.
  double mixing_time(std::size_t row, double survival) const {
    const double kept = std::max(std::abs(arms_.p11_passive[row] - arms_.p01_passive[row]),
                                 std::abs(arms_.p11_active[row] - arms_.p01_active[row]));
    return 1 / std::max(1 - survival * kept, 1e-9);
  }

  srmab_arms arms_{};
  std::vector<std::int32_t> horizons_;
  int longest_ = 0, stay_ = 0, fitted_days_ = 0;
};
