#pragma once

#include <algorithm>
#include <cmath>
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
  double mean() const { return count_ > 0 ? sum_ / count_ : undefined; }
  double variance() const { return count_ > 1 ? squares_ / (count_ - 1) : undefined; }
  double standard_error() const { return std::sqrt(variance() / count_); }

 private:
  double count_ = 0, sum_ = 0, running_mean_ = 0, squares_ = 0;
};

inline double percent_of(double part, double whole) {
  return whole != 0 ? 100 * (part / whole) + 0.0 : undefined;
}

// Two measurements of the same trials.
struct Paired {
  Moments own, other, difference;

  void add(double x, double y) {
    own.add(x);
    other.add(y);
    difference.add(x - y);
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
