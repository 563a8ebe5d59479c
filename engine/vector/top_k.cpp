#include "vector/top_k.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstring>
#include <limits>
#include <srmab/detail/blocks.hpp>
#include <srmab/random.hpp>
#include <vector>

namespace srmab {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::size_t filter_block = 4 * detail::rows_per_block;

// Runs filter(begin, end, out), which returns how many items it wrote, and joins the outputs.
template <class T, class Filter>
std::size_t filter_in_blocks(const srmab_workers* workers, std::size_t count, T* out,
                             Filter filter) {
  if (count <= filter_block) return filter(0, count, out);
  std::vector<std::size_t> kept((count + filter_block - 1) / filter_block);
  detail::for_blocks(workers, count, filter_block, [&](std::size_t begin, std::size_t end) {
    kept[begin / filter_block] = filter(begin, end, out + begin);
  });
  std::size_t total = 0;
  for (std::size_t block = 0; block < kept.size(); ++block) {
    std::memmove(out + total, out + block * filter_block, kept[block] * sizeof(T));
    total += kept[block];
  }
  return total;
}

// A systematic sample, since neighbouring arms are of one age and score alike. Its offset changes
// each round, so that no pattern in the scores can keep giving bad pivots.
std::array<double, sample_size> sample_of(std::span<const double> values, std::uint64_t round) {
  std::array<double, sample_size> sample;
  const std::size_t n = values.size();
  const std::size_t offset = (srmab_random_bits(n, round) >> 32) * n >> 32;
  for (std::size_t i = 0; i < sample_size; ++i) sample[i] = values[(i * n + offset) / sample_size];
  return sample;
}

}  // namespace

Sides TopK::keep(std::span<const double> values, double pivot, bool above, double* out) const {
  std::atomic<std::size_t> equal = 0;
  const std::size_t kept = filter_in_blocks(
      workers_, values.size(), out, [&](std::size_t begin, std::size_t end, double* to) {
        const Sides sides = keep_side(values.subspan(begin, end - begin), pivot, above, to);
        equal.fetch_add(sides.equal, std::memory_order_relaxed);
        return sides.kept;
      });
  return {kept, equal.load(std::memory_order_relaxed)};
}

double TopK::kth_largest(std::span<const double> values, std::size_t k) {
  for (std::uint64_t round = 0; values.size() > sample_size; ++round) {
    // Aim a little past the target, so that it most likely falls on the smaller side.
    const std::size_t n = values.size();
    const bool near_top = 2 * k <= n;
    const std::size_t expected = (k - 1) * sample_size / n;
    const double pivot = ranked_in_sample(
        sample_of(values, round), near_top ? expected + 1 : std::max<std::size_t>(expected, 1) - 1);

    double* out = sides_[round % 2].fit(n);
    const Sides sides = keep(values, pivot, near_top, out);
    const std::size_t above = near_top ? sides.kept : n - sides.kept - sides.equal;
    if (k > above && k <= above + sides.equal) return pivot;
    const bool is_above = k <= above;
    if (is_above != near_top) keep(values, pivot, is_above, out);
    values = {out, is_above ? above : n - above - sides.equal};
    if (!is_above) k -= above + sides.equal;
  }
  std::array<double, sample_size> rest;
  for (std::size_t i = 0; i < sample_size; ++i) rest[i] = i < values.size() ? values[i] : -infinity;
  return ranked_in_sample(rest, k - 1);
}

std::span<std::uint32_t> TopK::at_least(std::span<const double> values, double least) {
  std::uint32_t* rows = rows_.fit(values.size());
  return {rows, filter_in_blocks(workers_, values.size(), rows,
                                 [&](std::size_t begin, std::size_t end, std::uint32_t* to) {
                                   return rows_at_least(values.subspan(begin, end - begin), least,
                                                        begin, to);
                                 })};
}

// Needs more rows than the budget.
std::span<std::uint32_t> TopK::best_of(std::span<std::uint32_t> rows, const double* scores,
                                       std::size_t budget, TieBreak ties) {
  double* keys = keys_.fit(rows.size());
  const auto keep_best = [&] {
    const double cut = kth_largest({keys, rows.size()}, budget);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[kept] = rows[i];
      kept += keys[i] >= cut ? 1 : 0;
    }
    rows = rows.first(kept);
    return cut;
  };
  for (std::size_t i = 0; i < rows.size(); ++i) keys[i] = scores[rows[i]];
  const double cut = keep_best();
  likely_least_ = std::isfinite(cut) ? cut - margin_ * std::abs(cut) : cut;
  if (rows.size() == budget) return rows;

  for (std::size_t i = 0; i < rows.size(); ++i)
    keys[i] = to_unit(ties.key(rows[i])) + static_cast<double>(scores[rows[i]] > cut);
  keep_best();
  return rows.first(budget);  // keys have 52 bits, so even they can tie
}

std::optional<std::span<std::uint32_t>> TopK::choose_among_likely(std::span<const double> scores,
                                                                  std::size_t budget, double floor,
                                                                  TieBreak ties) {
  if (budget == 0 || !(floor < infinity)) return std::span<std::uint32_t>{};
  const bool sees_all = likely_least_ <= floor;
  const auto rows = at_least(scores, sees_all ? std::nextafter(floor, infinity) : likely_least_);
  if (rows.size() < budget && !sees_all) {
    likely_least_ = -infinity;
    margin_ = std::min(2 * margin_, 1.0);
    return std::nullopt;
  }
  if (!sees_all && 4 * rows.size() > 5 * budget) margin_ = std::max(0.9 * margin_, 1e-3);
  return rows.size() > budget ? best_of(rows, scores.data(), budget, ties) : rows;
}

std::span<std::uint32_t> TopK::choose(std::span<const double> scores, std::size_t budget,
                                      double floor, TieBreak ties) {
  for (;;)  // a miss resets likely_least_, so the second try succeeds
    if (const auto rows = choose_among_likely(scores, budget, floor, ties)) return *rows;
}

}  // namespace srmab
