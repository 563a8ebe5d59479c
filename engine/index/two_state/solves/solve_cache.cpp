#include "index/two_state/solves/solve_cache.hpp"

#include <algorithm>

namespace srmab {

void SolveCache::evict_absent(const srmab_day& day) {
  if (++days_seen_ % 16 != 0) return;
  std::erase_if(by_id_, [&](const auto& entry) {
    const bool absent = !std::binary_search(day.id, day.id + day.arms.count, entry.first);
    if (absent) bytes_ -= entry.second.bytes;
    return absent;
  });
}

CachedSolves* SolveCache::find_or_add(const srmab_day& day, std::size_t row) {
  constexpr std::size_t most_bytes = 64 << 20;
  const srmab_arms& arms = day.arms;
  const ArmType probabilities = type_of(arms, row);
  if (const auto found = by_id_.find(day.id[row]); found != by_id_.end()) {
    Entry& entry = found->second;
    // A policy that learns may rank by estimates that change.
    if (entry.probabilities != probabilities) entry = {probabilities, entry.bytes, {}};
    return &entry.solves;
  }
  const std::size_t bytes =
      sizeof(Entry) + 2 * sizeof(Solve::Day) * static_cast<std::size_t>(arms.horizon[row]);
  if (bytes_ + bytes > most_bytes) return nullptr;
  bytes_ += bytes;
  return &by_id_.emplace(day.id[row], Entry{probabilities, bytes, {}}).first->second.solves;
}

}  // namespace srmab
