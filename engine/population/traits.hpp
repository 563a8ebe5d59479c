#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace srmab {

// The columns that a population fills. Those that are not wanted are null. A kind of arm says what
// its reals and numbers mean.
struct Traits {
  std::array<double*, 8> reals{};
  std::array<std::uint32_t*, 2> numbers{};
  std::uint32_t* group = nullptr;
  double* features = nullptr;  // feature_count a row; NaN for an arm that has none
  std::size_t feature_count = 0;

  Traits from(std::size_t row) const;
  // Fills the first rows of `out`, which has at least the same columns, from those rows of this.
  void gather(std::span<const std::uint32_t> rows, const Traits& out) const;
};

}  // namespace srmab
