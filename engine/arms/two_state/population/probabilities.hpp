#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "population/assumed_effect.hpp"
#include "population/traits.hpp"

namespace srmab {

// The four columns that describe two-state arms.
struct Probabilities {
  double *p01_passive, *p11_passive, *p01_active, *p11_active;

  bool exist() const { return p01_passive != nullptr; }
  Probabilities from(std::size_t row) const {
    return {p01_passive + row, p11_passive + row, p01_active + row, p11_active + row};
  }
  FourChances get(std::size_t row) const {
    return {p01_passive[row], p11_passive[row], p01_active[row], p11_active[row]};
  }
  void set(std::size_t row, const FourChances& values) const {
    p01_passive[row] = values[0];
    p11_passive[row] = values[1];
    p01_active[row] = values[2];
    p11_active[row] = values[3];
  }
};

// The reals of Traits are the true probabilities, and then the told ones.
inline Traits traits_of(const Probabilities& truth, const Probabilities& told = {}) {
  return {{truth.p01_passive, truth.p11_passive, truth.p01_active, truth.p11_active,
           told.p01_passive, told.p11_passive, told.p01_active, told.p11_active}};
}
inline Probabilities true_chances(const Traits& traits) {
  return {traits.reals[0], traits.reals[1], traits.reals[2], traits.reals[3]};
}
inline Probabilities told_chances(const Traits& traits) {
  return {traits.reals[4], traits.reals[5], traits.reals[6], traits.reals[7]};
}

// Columns of probabilities that belong to no store.
class ProbabilityColumns {
 public:
  explicit ProbabilityColumns(std::size_t count) : count_(count), values_(4 * count) {}

  Probabilities columns() {
    double* first = values_.data();
    return {first, first + count_, first + 2 * count_, first + 3 * count_};
  }

 private:
  std::size_t count_;
  std::vector<double> values_;
};

}  // namespace srmab
