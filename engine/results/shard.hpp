#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "support/files.hpp"

namespace srmab {

// One of `count` disjoint shares of a scenario's trials.
struct Shard {
  std::uint64_t index = 0, count = 1;

  // From "I/N". Throws BadInput.
  static Shard parse(const std::string& text);
  static std::optional<Shard> of_store(const fs::path& file);

  std::string store_name() const;
  // Trials are dealt out like cards, point after point. `dealt` is the number before this one.
  bool owns(std::uint64_t dealt) const { return dealt % count == index; }
};

}  // namespace srmab
