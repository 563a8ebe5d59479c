#include "population/traits.hpp"

#include <algorithm>

namespace srmab {

Traits Traits::from(std::size_t row) const {
  const auto later = [&](auto* column, std::size_t width = 1) {
    return column != nullptr ? column + row * width : nullptr;
  };
  const auto all_later = [&](const Probabilities& four) {
    return four.exist() ? four.from(row) : four;
  };
  return {all_later(p), all_later(told), later(model),
          later(start), later(group),    later(features, feature_count),
          feature_count};
}

void Traits::gather(std::span<const std::uint32_t> rows, const Traits& out) const {
  const auto copy = [&](const auto* column, auto* to) {
    for (std::size_t i = 0; column != nullptr && i < rows.size(); ++i) to[i] = column[rows[i]];
  };
  for (const auto& [four, to] : {std::pair(p, out.p), std::pair(told, out.told)})
    for (std::size_t i = 0; four.exist() && i < rows.size(); ++i) to.set(i, four.get(rows[i]));
  copy(model, out.model);
  copy(start, out.start);
  for (std::size_t i = 0; features != nullptr && i < rows.size(); ++i)
    std::copy_n(features + rows[i] * feature_count, feature_count,
                out.features + i * feature_count);
}

}  // namespace srmab
