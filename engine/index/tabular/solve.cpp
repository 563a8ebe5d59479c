#include "index/tabular/solve.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "index/tabular/product.hpp"

namespace srmab::tabular {

// Eigen finds the factors. The substitutions are three times that work, so they run as vectors.
bool solve(double* matrix, double* right_sides, std::size_t n, double least_pivot) {
  const std::size_t width = padded(n);
  const auto size = static_cast<Eigen::Index>(n);
  Eigen::Map<Eigen::MatrixXd> factors(matrix, size, size);
  const Eigen::PartialPivLU<Eigen::Ref<Eigen::MatrixXd>> lu(factors);
  if (factors.diagonal().cwiseAbs().minCoeff() <= least_pivot) return false;
  Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>> rows(
      right_sides, size, static_cast<Eigen::Index>(width));
  rows = lu.permutationP() * rows;

  // Substitutes the solved rows [from, to) into `count` rows, from `row` on.
  const auto eliminate = [&](std::size_t row, std::size_t count, std::size_t from, std::size_t to) {
    if (from < to)
      subtract_product(right_sides + row * width, {matrix + row + from * n, count, to - from, 1, n},
                       right_sides + from * width, width);
  };
  constexpr std::size_t block = 32;
  for (std::size_t first = 0; first < n; first += block) {
    const std::size_t end = std::min(n, first + block);
    eliminate(first, end - first, 0, first);
    for (std::size_t row = first; row < end; ++row) eliminate(row, 1, first, row);
  }
  for (std::size_t end = n; end > 0; end -= std::min(end, block)) {
    const std::size_t first = end - std::min(end, block);
    eliminate(first, end - first, end, n);
    for (std::size_t row = end; row-- > first;) {
      eliminate(row, 1, row + 1, end);
      const double inverse = 1 / matrix[row + row * n];
      for (std::size_t i = 0; i < width; ++i) right_sides[row * width + i] *= inverse;
    }
  }
  return true;
}

}  // namespace srmab::tabular
