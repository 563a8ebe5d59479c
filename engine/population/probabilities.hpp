#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace srmab {

// One arm's, in the order below.
using FourChances = std::array<double, 4>;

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
