#pragma once

#include <limits>
#include <set>
#include <string>
#include <vector>

namespace srmab {

struct Ticks {
  bool is_log;
  double low, high;  // the ends of the axis
  std::vector<double> values;

  double widest() const;
  // From 0 at the low end to 1 at the high.
  double share(double value) const;
  // For gnuplot's axis "x" or "y".
  std::string commands(const std::string& axis) const;
};

// Chooses the range and ticks of one axis of a panel.
class Scale {
 public:
  void include(double value, double error = 0);

  // For an axis drawn `length` long.
  Ticks linear(double length, bool upright, bool from_zero) const;
  Ticks logarithmic(double length, bool upright) const;
  // For a level axis: ticks at the values themselves, if they are few and round.
  Ticks at_values(double length, bool is_log) const;

 private:
  std::set<double> values_;
  double low_ = std::numeric_limits<double>::infinity(), high_ = -low_;
};

}  // namespace srmab
