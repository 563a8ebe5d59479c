#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "results/store/store.hpp"

namespace srmab {

// One of `count` disjoint shares of a scenario's trials.
struct Shard {
  std::uint64_t index = 0, count = 1;

  // From "I/N". Throws BadInput.
  static Shard parse(const std::string& text);
  static std::optional<Shard> of_store(const fs::path& file);

  std::string store_name() const;
  // Trials go to shards round-robin, across points. `dealt` counts the trials of earlier points.
  static std::uint64_t holder(std::uint64_t trial, std::uint64_t dealt, std::uint64_t count) {
    return (dealt + trial) % count;
  }
  TrialRange share(std::uint64_t trials, std::uint64_t dealt) const {
    return {trials, (index + count - dealt % count) % count, count};
  }
};

}  // namespace srmab
