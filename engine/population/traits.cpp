#include "population/traits.hpp"

#include <algorithm>

namespace srmab {

Traits Traits::from(std::size_t row) const {
  const auto later = [&](auto* column, std::size_t width = 1) {
    return column != nullptr ? column + row * width : nullptr;
  };
  Traits rest{{}, {}, later(group), later(features, feature_count), feature_count};
  for (std::size_t i = 0; i < reals.size(); ++i) rest.reals[i] = later(reals[i]);
  for (std::size_t i = 0; i < numbers.size(); ++i) rest.numbers[i] = later(numbers[i]);
  return rest;
}

void Traits::gather(std::span<const std::uint32_t> rows, const Traits& out) const {
  const auto copy = [&](const auto* column, auto* to) {
    for (std::size_t i = 0; column != nullptr && i < rows.size(); ++i) to[i] = column[rows[i]];
  };
  for (std::size_t i = 0; i < reals.size(); ++i) copy(reals[i], out.reals[i]);
  for (std::size_t i = 0; i < numbers.size(); ++i) copy(numbers[i], out.numbers[i]);
  for (std::size_t i = 0; features != nullptr && i < rows.size(); ++i)
    std::copy_n(features + rows[i] * feature_count, feature_count,
                out.features + i * feature_count);
}

}  // namespace srmab
