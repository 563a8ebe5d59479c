#include "arms/tabular/categorical.hpp"

#include <cmath>
#include <limits>

namespace srmab {

void CategoricalSampler::add(std::span<const double> chances) {
  constexpr std::int32_t any_luck = std::numeric_limits<std::int32_t>::max();
  Row row{{}, {}, 0, static_cast<std::uint32_t>(states_.size()), 0};
  double sum = 0;
  for (auto state = static_cast<std::uint32_t>(chances.size()); state-- > 0;) {
    if (chances[state] == 0) continue;
    sum += chances[state];
    states_.push_back(state);
    limits_.push_back(
        static_cast<std::int32_t>(std::ceil(std::min(sum, 1.0) * 0x1p32) - 1 - 0x1p31));
    ++row.count;
  }
  limits_.back() = any_luck;
  row.highest = static_cast<std::int32_t>(states_[row.first]);
  for (std::uint32_t i = 0, at = row.first; i < std::min(inline_limits, row.count - 1); ++i, ++at) {
    row.limits[i] = limits_[at];
    row.steps[i] = static_cast<std::int32_t>(states_[at] - states_[at + 1]);
  }
  rows_.push_back(row);
}

}  // namespace srmab
