#include "index/tabular/product.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "index/tabular/product.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

using tabular::MatrixView;

// A tile of the target stays in registers while its terms are subtracted.
template <std::size_t rows, std::size_t vectors>
HWY_INLINE void subtract_tile(double* target, const MatrixView& left, std::size_t first_row,
                              const double* right, std::size_t width) {
  target += first_row * width;
  Reals tile[rows][vectors];
  for (std::size_t i = 0; i < rows; ++i)
    for (std::size_t j = 0; j < vectors; ++j)
      tile[i][j] = hn::LoadU(reals, target + i * width + j * lanes);
  for (std::size_t k = 0; k < left.columns; ++k)
    for (std::size_t i = 0; i < rows; ++i) {
      const Reals factor = all(left(first_row + i, k));
      for (std::size_t j = 0; j < vectors; ++j)
        tile[i][j] = tile[i][j] - factor * hn::LoadU(reals, right + k * width + j * lanes);
    }
  for (std::size_t i = 0; i < rows; ++i)
    for (std::size_t j = 0; j < vectors; ++j)
      hn::StoreU(tile[i][j], reals, target + i * width + j * lanes);
}

template <std::size_t vectors>
HWY_INLINE void subtract_strip(double* target, const MatrixView& left, const double* right,
                               std::size_t width) {
  std::size_t row = 0;
  for (; row + 4 <= left.rows; row += 4) subtract_tile<4, vectors>(target, left, row, right, width);
  for (; row < left.rows; ++row) subtract_tile<1, vectors>(target, left, row, right, width);
}

// From column `at` on, in the widest strips that fit: a narrow one is bound by latency.
template <std::size_t vectors>
HWY_INLINE void subtract_strips(double* target, const MatrixView& left, const double* right,
                                std::size_t width, std::size_t at) {
  for (; at + vectors * lanes <= width; at += vectors * lanes)
    subtract_strip<vectors>(target + at, left, right + at, width);
  if constexpr (vectors > 1) subtract_strips<vectors - 1>(target, left, right, width, at);
}

void subtract_product(double* target, const MatrixView& left, const double* right,
                      std::size_t width) {
  constexpr std::size_t vectors = lanes == 8 ? 4 : 2;  // AVX-512 has twice the registers
  // Blocking: `depth` rows of `right` fit the cache, and `height` target rows can be prefetched.
  constexpr std::size_t depth = 32, height = 16;
  for (std::size_t k = 0; k < left.columns; k += depth)
    for (std::size_t row = 0; row < left.rows; row += height) {
      const MatrixView part{left.first + row * left.row_step + k * left.column_step,
                            std::min(height, left.rows - row), std::min(depth, left.columns - k),
                            left.row_step, left.column_step};
      subtract_strips<vectors>(target + row * width, part, right + k * width, width, 0);
    }
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(subtract_product);

void tabular::subtract_product(double* target, const MatrixView& left, const double* right,
                               std::size_t width) {
  HWY_DYNAMIC_DISPATCH(subtract_product)(target, left, right, width);
}

}  // namespace srmab
#endif
