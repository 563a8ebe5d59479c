#pragma once

#include <cstdint>
#include <span>

#include "population/probabilities.hpp"

namespace srmab {

// The columns that a population fills. Those that are not wanted are null.
struct Traits {
  Probabilities p{}, told{};
  std::uint32_t *model = nullptr, *start = nullptr;  // in a ModelList
  std::uint32_t* group = nullptr;
  double* features =
      nullptr;  // feature_count a row; NaN until a population that has them fills them
  std::size_t feature_count = 0;

  Traits from(std::size_t row) const;
  // Fills the first rows of `out`, which has at least the same columns, from those rows of this.
  void gather(std::span<const std::uint32_t> rows, const Traits& out) const;
};

}  // namespace srmab
