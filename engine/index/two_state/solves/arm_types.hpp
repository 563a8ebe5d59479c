#pragma once

#include <srmab/abi.h>

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "vector/buffer.hpp"

namespace srmab {

// An arm's four probabilities, in the order of srmab_arms.
using ArmType = std::array<double, 4>;

inline ArmType type_of(const srmab_arms& arms, std::size_t row) {
  return {arms.p01_passive[row], arms.p11_passive[row], arms.p01_active[row], arms.p11_active[row]};
}

// A multiplicative hash. Take a slot from its high bits, which are the best mixed.
template <std::size_t count>
std::uint64_t hash_of(const std::array<double, count>& values) {
  std::uint64_t sum = 0;
  for (const double value : values) sum = std::rotl(sum, 13) + std::bit_cast<std::uint64_t>(value);
  return sum * UINT64_C(0x9E3779B97F4A7C15);
}

// Numbers the types of a trial's arms, up to `most` of them.
class ArmTypes {
 public:
  static constexpr std::size_t most = 255;

  // Each row's number, valid until the next call. Null from the day that there are too many.
  const std::uint8_t* number(const srmab_arms& columns);

  std::size_t size() const { return types_.size(); }
  const ArmType& operator[](std::size_t number) const { return types_[number]; }

 private:
  static constexpr int slot_bits = 12;

  std::vector<ArmType> types_;
  std::vector<std::uint8_t> slots_;  // open addressing: a number, or `most` for none
  Buffer<std::uint8_t> numbers_;
};

}  // namespace srmab
