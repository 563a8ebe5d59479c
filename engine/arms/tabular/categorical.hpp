#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace srmab {

// Rows of chances, each turned into a state by one draw. The draw is held against the chances
// summed from the highest state down, so luck means the same under every action, and to a two-state
// arm.
class CategoricalSampler {
 public:
  // Rows count from 0, as they are added.
  void add(std::span<const double> chances);
  std::size_t size() const { return rows_.size(); }

  std::uint32_t draw(std::size_t number, std::int32_t luck) const {
    const Row& row = rows_[number];
    if (row.count <= inline_limits + 1) [[likely]] {
      Four steps = (luck > row.limits) & row.steps;
      steps += __builtin_shufflevector(steps, steps, 2, 3, 0, 1);
      return static_cast<std::uint32_t>(row.highest - steps[0] - steps[1]);
    }
    std::uint32_t place = row.first;
    for (std::uint32_t left = row.count; left > 1; left -= left / 2)
      place += luck > limits_[place + left / 2 - 1] ? left / 2 : 0;
    return states_[place];
  }

 private:
  static constexpr std::uint32_t inline_limits = 4;
  using Four = std::int32_t __attribute__((vector_size(4 * inline_limits)));

  struct Row {
    Four limits, steps;  // of a short row: luck past a limit takes that step down from the highest
    std::int32_t highest;
    std::uint32_t first, count;  // its states of non-zero chance, in the lists below
  };

  std::vector<Row> rows_;
  std::vector<std::uint32_t> states_;
  std::vector<std::int32_t> limits_;  // the greatest luck that gives the state, or an earlier one
};

}  // namespace srmab
