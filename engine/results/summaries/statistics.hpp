#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace srmab {

inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

// A running mean and variance, by Welford's method.
class Moments {
 public:
  void add(double x) {
    const double before = x - running_mean_;
    running_mean_ += before / ++count_;
    squares_ += before * (x - running_mean_);
    sum_ += x;
  }

  double count() const { return count_; }
  bool lacks_some_of(std::uint64_t trials) const {
    return count_ > 0 && count_ < static_cast<double>(trials);
  }
  double mean() const { return count_ > 0 ? sum_ / count_ : undefined; }
  double variance() const { return count_ > 1 ? squares_ / (count_ - 1) : undefined; }
  double standard_error() const { return std::sqrt(variance() / count_); }

 private:
  double count_ = 0, sum_ = 0, running_mean_ = 0, squares_ = 0;
};

inline double percent_of(double part, double whole) {
  return whole != 0 ? 100 * (part / whole) + 0.0 : undefined;
}

// Two measurements of the same trials. NaN is no value, and a difference needs both.
struct Paired {
  Moments own, other, difference;
  std::uint64_t differing = 0;  // trials

  void add(double x, double y) {
    if (!std::isnan(x)) own.add(x);
    if (!std::isnan(y)) other.add(y);
    if (std::isnan(x) || std::isnan(y)) return;
    difference.add(x - y);
    // Policies that act alike may still differ by floating-point noise.
    if (std::abs(x - y) > 1e-12 * std::min(std::abs(x), std::abs(y))) ++differing;
  }

  double percent() const { return percent_of(own.mean(), other.mean()); }

  // By the delta method: the error of x - r y, over the mean of y, for r the ratio of the means.
  double percent_error() const {
    const double r = percent() / 100;
    const double variance =
        r * difference.variance() + (1 - r) * (own.variance() - r * other.variance());
    if (std::isnan(variance)) return undefined;
    return 100 * std::sqrt(std::max(0.0, variance) / own.count()) / std::abs(other.mean());
  }
};

}  // namespace srmab
