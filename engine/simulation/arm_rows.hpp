#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace srmab {

struct Probabilities {
  double *p01_passive, *p11_passive, *p01_active, *p11_active;

  Probabilities from(std::size_t row) const {
    return {p01_passive + row, p11_passive + row, p01_active + row, p11_active + row};
  }
  std::array<double, 4> get(std::size_t row) const {
    return {p01_passive[row], p11_passive[row], p01_active[row], p11_active[row]};
  }
  void set(std::size_t row, const std::array<double, 4>& values) const {
    p01_passive[row] = values[0];
    p11_passive[row] = values[1];
    p01_active[row] = values[2];
    p11_active[row] = values[3];
  }
};

// A view of consecutive rows of an ArmStore, with what is hidden from policies.
struct ArmRows {
  std::size_t count;
  std::uint64_t* id;
  Probabilities p;
  double* belief;
  double* state;  // 0 or 1, as wide as the probabilities that it chooses between
  std::int32_t* horizon;
  std::int32_t* leaves;  // the day it really goes, at most the world's last day + 1

  ArmRows slice(std::size_t begin, std::size_t end) const {
    return {end - begin,   id + begin,      p.from(begin), belief + begin,
            state + begin, horizon + begin, leaves + begin};
  }

  srmab_arms visible() const {
    return {count, p.p01_passive, p.p11_passive, p.p01_active, p.p11_active, belief, horizon};
  }
};

}  // namespace srmab
