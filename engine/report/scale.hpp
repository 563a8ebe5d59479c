#pragma once

#include <limits>
#include <set>
#include <string>

namespace srmab {

// The range and ticks of one axis of a panel.
class Scale {
 public:
  void include(double value, double error = 0);

  // Commands for the axis "x" or "y", drawn `length` long.
  std::string linear(const std::string& axis, double length, bool from_zero) const;
  std::string logarithmic(const std::string& axis) const;
  // For x: ticks at the values themselves, if they are few and round.
  std::string at_values(double length) const;

 private:
  // Whether the values would crowd into one end of a linear axis.
  bool is_geometric() const;

  std::set<double> values_;
  double low_ = std::numeric_limits<double>::infinity(), high_ = -low_;
};

}  // namespace srmab
