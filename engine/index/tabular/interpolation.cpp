#include "index/tabular/interpolation.hpp"

#include <cmath>

namespace srmab::tabular {

double Interpolation::linear(std::uint32_t horizon) const {
  if (horizon == 0) return today;
  const double step = tomorrow - today, whole = long_run - today;
  const bool same_way = (step > 0 && whole > 0) || (step < 0 && whole < 0);
  if (!same_way) return horizon == 1 ? tomorrow : long_run;
  return horizon * std::abs(step) < std::abs(whole) ? today + horizon * step : long_run;
}

// tanh(h atanh(x)) by the rule for the tanh of a sum, since the C library's differs between CPUs.
double Interpolation::logistic(std::uint32_t horizon) const {
  const double step = tomorrow - today, whole = long_run - today;
  double share = whole != 0 ? step / whole : 0;
  if (!(share > 0 && share < 1)) return linear(horizon);
  const auto sum = [](double a, double b) { return (a + b) / (1 + a * b); };
  double risen = 0;
  for (; horizon != 0; horizon /= 2, share = sum(share, share))
    if (horizon % 2 != 0) risen = sum(risen, share);
  return risen < 1 ? today + whole * risen : long_run;
}

}  // namespace srmab::tabular
