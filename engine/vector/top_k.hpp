#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>

#include "vector/buffer.hpp"
#include "vector/filters.hpp"

namespace srmab {

// Orders equal scores: the arm with the greater key wins.
struct TieBreak {
  const std::uint64_t* id;
  std::uint64_t stream;

  std::uint64_t key(std::size_t row) const { return srmab_random_bits(stream, id[row]); }
};

// Selection by vector quickselect. Values must not be NaN. Lists of rows are ascending, and last
// until the next one is asked for.
class TopK {
 public:
  explicit TopK(const srmab_workers* workers = nullptr) : workers_(workers) {}

  // 1 <= k <= values.size().
  double kth_largest(std::span<const double> values, std::size_t k);

  std::span<std::uint32_t> at_least(std::span<const double> values, double least);

  // The rows of the `budget` highest scores above `floor`.
  std::span<std::uint32_t> choose(std::span<const double> scores, std::size_t budget, double floor,
                                  TieBreak ties);

  // A little below the last cut, as a guess at the next. It affects speed, and never the choice.
  double likely_least() const { return likely_least_; }
  // As choose, but reads no score below likely_least(), and gives nothing if it would need to.
  std::optional<std::span<std::uint32_t>> choose_among_likely(std::span<const double> scores,
                                                              std::size_t budget, double floor,
                                                              TieBreak ties);

 private:
  Sides keep(std::span<const double> values, double pivot, bool above, double* out) const;
  std::span<std::uint32_t> best_of(std::span<std::uint32_t> rows, const double* scores,
                                   std::size_t budget, TieBreak ties);

  const srmab_workers* workers_;
  std::array<Buffer<double>, 2> sides_;
  Buffer<double> keys_;
  Buffer<std::uint32_t> rows_;
  double likely_least_ = -std::numeric_limits<double>::infinity();
  double margin_ = 0.1;  // below the last cut, as a share of it
};

}  // namespace srmab
