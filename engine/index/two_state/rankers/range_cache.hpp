#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>

#include "index/two_state/rankers/pull_ranges.hpp"

namespace srmab {

// An LRU cache of pull ranges across days and trials, within a fixed amount of memory. A hit has
// the bits that pull_ranges would give, so no result depends on what is cached.
class RangeCache {
 public:
  explicit RangeCache(std::size_t most_bytes = 128 << 20) : most_bytes_(most_bytes) {}

  static RangeCache& of_this_thread();

  // Valid until evict, or until the same key is asked for with a longer horizon.
  const PullRanges& get(const ArmType& type, srmab_model model, const SubsidyGrid& grid,
                        std::int32_t longest);
  // If it is too full, drops the least recently used half.
  void evict();
  std::size_t bytes() const { return bytes_; }

 private:
  using Key = std::array<double, 8>;
  struct Hash {
    std::size_t operator()(const Key& key) const noexcept;
  };
  struct Entry {
    PullRanges ranges;
    std::uint64_t last_use = 0;

    std::size_t bytes() const;
  };

  std::unordered_map<Key, Entry, Hash> entries_;
  std::size_t most_bytes_, bytes_ = 0;
  std::uint64_t uses_ = 0;
};

}  // namespace srmab
