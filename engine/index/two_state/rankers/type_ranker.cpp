#include "index/two_state/rankers/type_ranker.hpp"

#include <algorithm>
#include <numeric>
#include <srmab/random.hpp>
#include <utility>

#include "index/two_state/rankers/range_cache.hpp"

namespace srmab {
namespace {

// Past this many, a few ladders' ranges for every type would not fit in the cache.
constexpr std::size_t most_type_days = 1 << 16;

SubsidyGrid grid_in(Bracket bracket) {
  if (bracket.low < 0) return {0, 0.0625, 0.125, 0.25, 0.5, 1, 2, 4};
  SubsidyGrid grid;
  for (std::size_t level = 0; level < levels; ++level) {
    const double share = static_cast<double>(level + 1) / (levels + 1);
    grid[level] = bracket.high == Bracket::endless
                      ? bracket.low * (2 << level)
                      : bracket.low + (bracket.high - bracket.low) * share;
  }
  return grid;
}

}  // namespace

// The least bucket such that the budget has room for all the arms above it.
std::size_t TypeRanker::bucket_of_cut(const srmab_arms& arms, const SubsidyGrid& grid) {
  RangeCache& cache = RangeCache::of_this_thread();
  cache.evict();
  std::array<const PullRanges*, ArmTypes::most> ranges;
  std::fill_n(ranges.begin(), types_.size(), nullptr);
  std::size_t missing = types_.size();
  for (std::size_t i = 0; i < open_.size() && missing > 0; ++i) {
    const std::uint8_t type = type_[open_[i]];
    if (ranges[type] != nullptr) continue;
    ranges[type] = &cache.get(types_[type], model_, grid, longest_);
    --missing;
  }
  const auto above = bucket_indices(arms, open_, type_, ranges.data(), buckets_.fit(open_.size()));
  std::size_t bucket = 0;
  while (bucket < levels && above[bucket] > places_) ++bucket;
  if (bucket < levels) places_ -= above[bucket];
  return bucket;
}

// Keeps the arms at this bucket open, chooses those above it, and drops those below.
void TypeRanker::keep_at(std::size_t bucket) {
  const std::uint8_t* heights = buckets_.data();
  std::uint8_t* is_chosen = is_chosen_.data();
  const std::span rows = open_;
  std::size_t kept = 0;
  for (const std::uint32_t row : rows) {
    const std::uint8_t own = *heights++;
    is_chosen[row] = own > bucket ? 1 : 0;
    rows[kept] = row;
    kept += own == bucket ? 1 : 0;
  }
  open_ = rows.first(kept);
}

void TypeRanker::break_ties(const srmab_day& day) {
  const TieBreak ties{day.id, day.tie_stream};
  double* keys = keys_.fit(open_.size());
  for (std::size_t i = 0; i < open_.size(); ++i) keys[i] = to_unit(ties.key(open_[i]));
  const std::span<const double> all(keys, open_.size());
  for (const std::uint32_t i : top_.at_least(all, top_.kth_largest(all, places_)).first(places_))
    is_chosen_.data()[open_[i]] = 1;
  places_ = 0;
}

// Among many types, a fine grid is seldom used twice, so its ranges would not repay their cost.
void TypeRanker::rank_one_by_one(const srmab_day& day, Bracket bracket) {
  std::uint64_t* ids = ids_.fit(open_.size());
  for (std::size_t i = 0; i < open_.size(); ++i) ids[i] = day.id[open_[i]];
  srmab_day rest{};
  rest.budget = std::exchange(places_, 0);
  rest.arms = gathered_.gather(day.arms, open_);
  rest.id = ids;
  rest.tie_stream = day.tie_stream;
  for (const std::uint32_t i : one_by_one_.choose_within(rest, bracket))
    is_chosen_.data()[open_[i]] = 1;
}

std::optional<std::span<const std::uint32_t>> TypeRanker::choose(const srmab_day& day) {
  const std::size_t n = day.arms.count;
  if (day.budget == 0 || n == 0) return std::span<const std::uint32_t>{};
  type_ = types_.number(day.arms);
  if (type_ == nullptr || 2 * types_.size() > day.id[n - 1] + 1) return std::nullopt;
  std::int32_t longest = 0;
  for (std::size_t row = 0; row < n; ++row) longest = std::max(longest, day.arms.horizon[row]);
  if (types_.size() * static_cast<std::size_t>(longest) > most_type_days) return std::nullopt;
  longest_ = std::clamp(longest_, longest, 2 * longest);

  const std::uint8_t* is_chosen = is_chosen_.fit(n);
  open_ = {rows_.fit(n), n};
  std::iota(open_.begin(), open_.end(), 0);
  places_ = std::min<std::size_t>(day.budget, n);
  const auto has_one_day_left = [&](std::uint32_t row) { return day.arms.horizon[row] == 1; };
  for (Bracket bracket; places_ > 0 && bracket.high > 0;) {
    if (bracket.is_tie() && std::ranges::all_of(open_, has_one_day_left)) {
      // At horizon 1 the index has a closed form, so even the closest values do not tie.
      one_by_one_.mark_highest(day, open_, std::exchange(places_, 0), is_chosen_.data());
    } else if (bracket.is_tie()) {
      break_ties(day);
    } else if (bracket.low > 0 && 4 * open_.size() <= types_.size()) {
      rank_one_by_one(day, bracket);
    } else {
      const SubsidyGrid grid = grid_in(bracket);
      const std::size_t bucket = bucket_of_cut(day.arms, grid);
      keep_at(bucket);
      if (bucket > 0) bracket.low = grid[bucket - 1];
      if (bucket < levels) bracket.high = grid[bucket];
    }
  }

  std::uint32_t* chosen = rows_.data();
  std::size_t count = 0;
  for (std::uint32_t row = 0; row < n; ++row) {
    chosen[count] = row;
    count += is_chosen[row];
  }
  return std::span<const std::uint32_t>(chosen, count);
}

}  // namespace srmab
