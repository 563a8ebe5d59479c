#pragma once

#include <algorithm>
#include <array>
#include <srmab/random.hpp>

// Simulations and call lists both fill in the effect of a call where only p01 and p11 are known.
namespace srmab {

// p01_passive, p11_passive, p01_active and p11_active.
using FourChances = std::array<double, 4>;

inline constexpr double default_effect = 0.05;

// docs/model.md, "An assumed effect".
inline FourChances with_effect(double p01, double p11, const std::array<double, 4>& e) {
  if (p11 < p01) p01 = p11 = p01 >= 0.5 ? p11 : p01;
  FourChances row{p01 - e[2] - e[3], p11 - e[2], p01 + e[0], p11 + e[0] + e[1]};
  for (double& p : row) p = std::clamp(p, 0.005, 0.995);
  return row;
}

inline FourChances with_effect(double p01, double p11, double effect, Random& random) {
  std::array<double, 4> e{};
  for (double& part : e) part = effect * random.uniform();
  return with_effect(p01, p11, e);
}

}  // namespace srmab
