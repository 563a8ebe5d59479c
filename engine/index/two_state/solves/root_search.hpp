#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace srmab {

// Finds where a piecewise linear function stops being positive. A secant through two points of
// the right piece lands on the root. The function may be flat beyond it, so only the bracket's
// width ends the search, never a small residual.
class RootSearch {
 public:
  RootSearch(double low, double high) : low_(low - margin), high_(high + margin), guess_(low) {}

  double next() const { return std::clamp(guess_, low_ + tolerance(), high_ - tolerance()); }
  bool done() const { return !(high_ - low_ > 2.5 * tolerance()); }
  double root() const { return inside(landing_) ? landing_ : (low_ + high_) / 2; }

  void learn(double x, double y) {
    const Point point{x, y};
    (y > 0 ? low_ : high_) = x;
    if (y > 0) {
      before_ = positive_;
      positive_ = point;
    }
    landing_ = std::isnan(last_.x) ? x + y : secant(last_, point);  // the slope is often near -1
    if (!nearly_inside(landing_) || std::abs(last_.y - y) < flat)
      landing_ = secant(before_, positive_);
    last_ = point;

    guess_ = nearly_inside(landing_) ? landing_ : (low_ + high_) / 2;
    if (++steps_ % patience == 0) {
      if (high_ - low_ > width_before_ / 4) guess_ = (low_ + high_) / 2;
      width_before_ = high_ - low_;
    }
  }

 private:
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
  static constexpr double margin = 1e-5;  // the given bounds do not allow for `indifference`
  static constexpr double flat = 1e-13;
  static constexpr int patience = 3;

  struct Point {
    double x = unknown, y = unknown;
  };

  static double secant(Point a, Point b) { return b.x - b.y * (b.x - a.x) / (b.y - a.y); }
  double tolerance() const { return 1e-10 * std::max(1.0, std::abs(high_)); }
  bool inside(double x) const { return x >= low_ && x <= high_; }
  bool nearly_inside(double x) const { return x > low_ - tolerance() && x < high_ + tolerance(); }

  double low_, high_, guess_;
  double landing_ = unknown, width_before_ = std::numeric_limits<double>::infinity();
  Point last_, positive_, before_;
  int steps_ = 0;
};

}  // namespace srmab
