#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

namespace srmab {

// What is done in a day. Every arm that is not listed takes action 0.
struct Actions {
  std::span<const std::uint32_t> rows;   // ascending
  const std::uint32_t* which = nullptr;  // an action for each of the rows; null: all are 1

  std::size_t size() const { return rows.size(); }
  std::uint32_t action(std::size_t i) const { return which != nullptr ? which[i] : 1; }

  // Writes the action of each of `count` rows.
  void spread(std::uint32_t* out, std::size_t count) const {
    std::fill_n(out, count, 0);
    for (std::size_t i = 0; i < size(); ++i) out[rows[i]] = action(i);
  }

  Actions from_row(std::size_t row) const {
    const auto skipped = std::lower_bound(rows.begin(), rows.end(), row) - rows.begin();
    return {rows.subspan(static_cast<std::size_t>(skipped)),
            which != nullptr ? which + skipped : nullptr};
  }
};

}  // namespace srmab
