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
class Lotteries {
 public:
  // Rows count from 0, as they are added.
  void add(std::span<const double> chances);
  std::size_t size() const { return rows_.size(); }

  std::uint32_t draw(std::size_t number, std::int32_t luck) const {
    const Row& row = rows_[number];
    std::uint32_t passed = 0;
    for (const std::int32_t limit : row.first_limits) passed += luck > limit ? 1 : 0;
    if (row.count > inline_limits + 1) {
      passed = 0;
      for (std::uint32_t left = row.count; left > 1; left -= left / 2)
        passed += luck > limits_[row.first + passed + left / 2 - 1] ? left / 2 : 0;
    }
    return states_[row.first + passed];
  }

 private:
  static constexpr std::uint32_t inline_limits = 4;

  struct Row {
    std::array<std::int32_t, inline_limits> first_limits;
    std::uint32_t first, count;  // its states of non-zero chance, in the lists below
  };

  std::vector<Row> rows_;
  std::vector<std::uint32_t> states_;
  std::vector<std::int32_t> limits_;  // the greatest luck that gives the state, or an earlier one
};

}  // namespace srmab
