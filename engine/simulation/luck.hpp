#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstdint>
#include <span>

namespace srmab {

// Arms are worked on in pieces, whose scratch columns fit on the stack and in the nearest cache.
inline constexpr std::size_t rows_per_piece = 1024;

// Two neighbouring ids share 64 random bits.
inline std::int32_t luck_of(std::uint64_t stream, std::uint64_t id) {
  return static_cast<std::int32_t>(srmab_random_bits(stream, id / 2) >> (id % 2 * 32));
}

// Maps luck to [0, 1).
inline double luck_to_unit(std::int32_t luck) { return luck * 0x1p-32 + 0.5; }

// luck_of for each of a piece's ascending ids.
class Luck {
 public:
  Luck(std::uint64_t stream, std::span<const std::uint64_t> ids);

  const std::int32_t* data() const { return values_.data() + skipped_; }

 private:
  std::array<std::int32_t, rows_per_piece + 64> values_;  // with room for a whole last vector
  std::size_t skipped_ = 0;
};

}  // namespace srmab
