#pragma once

#include <algorithm>
#include <cstdint>
#include <srmab/parameters.hpp>
#include <vector>

// The latest arrivals, which those to come are expected to be like.
template <class Arm>
class RecentArrivals {
 public:
  void remember(const Arm& arm) {
    if (arm.day > 0) ++later_arrivals_;  // day 0 may bring a starting cohort, which is no rate
    if (recent_.size() < remembered)
      recent_.push_back(arm);
    else
      recent_[arm.id % remembered] = arm;
  }

  const std::vector<Arm>& recent() const { return recent_; }

  // How many to expect on `day`, as seen from `today`.
  double rate(int today, int day, const std::vector<double>& declared) const {
    return declared.empty() ? later_arrivals_ / std::max(1, today)
                            : declared[static_cast<std::size_t>(day) % declared.size()];
  }

 private:
  static constexpr std::size_t remembered = 4096;
  std::vector<Arm> recent_;
  double later_arrivals_ = 0;
};

inline void declare_rates(srmab::Parameters& parameters, std::vector<double>& rates) {
  parameters
      .add("arrivals_per_day", rates,
           "the arrivals to expect, as a repeating list; empty: the mean seen since day 1")
      .at_least(0);
}
