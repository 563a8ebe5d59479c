#include "index/two_state/rankers/range_cache.hpp"

#include <algorithm>
#include <vector>

namespace srmab {

RangeCache& RangeCache::of_this_thread() {
  thread_local RangeCache cache;
  return cache;
}

std::size_t RangeCache::Hash::operator()(const Key& key) const noexcept { return hash_of(key); }

std::size_t RangeCache::Entry::bytes() const {
  return ranges.days.empty()
             ? 0
             : sizeof(Key) + sizeof(Entry) + ranges.days.size() * sizeof(PullRanges::Day);
}

const PullRanges& RangeCache::get(const ArmType& type, srmab_model model, const SubsidyGrid& grid,
                                  std::int32_t longest) {
  // A grid's ends determine its other levels.
  Entry& entry = entries_[{type[0], type[1], type[2], type[3], model.discount,
                           model.full_observation != 0 ? 1.0 : 0.0, grid.front(), grid.back()}];
  entry.last_use = ++uses_;
  if (!entry.ranges.covers(longest)) {
    const std::size_t before = entry.bytes();
    entry.ranges = pull_ranges(type, model, grid, longest);
    bytes_ += entry.bytes() - before;
  }
  return entry.ranges;
}

void RangeCache::evict() {
  while (bytes_ > most_bytes_) {
    std::vector<std::uint64_t> uses;
    uses.reserve(entries_.size());
    for (const auto& [key, entry] : entries_) uses.push_back(entry.last_use);
    const auto middle = uses.begin() + std::ssize(uses) / 2;
    std::nth_element(uses.begin(), middle, uses.end());
    std::erase_if(entries_, [&](const auto& item) {
      const bool is_stale = item.second.last_use <= *middle;
      if (is_stale) bytes_ -= item.second.bytes();
      return is_stale;
    });
  }
}

}  // namespace srmab
