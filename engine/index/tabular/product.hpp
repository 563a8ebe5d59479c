#pragma once

#include <cstddef>

namespace srmab::tabular {

// The least width of `count` or more that is a whole number of vectors on every CPU.
constexpr std::size_t padded(std::size_t count) { return (count + 7) / 8 * 8; }

// A matrix with any layout.
struct MatrixView {
  const double* first;
  std::size_t rows, columns, row_step, column_step;

  double operator()(std::size_t row, std::size_t column) const {
    return first[row * row_step + column * column_step];
  }
};

// target -= left * right, where the rows of `target` and `right` have a padded `width`. Terms are
// subtracted one by one and in order, so that every CPU gives the same bits.
void subtract_product(double* target, const MatrixView& left, const double* right,
                      std::size_t width);

}  // namespace srmab::tabular
