#include "index/two_state/solves/arm_types.hpp"

namespace srmab {
namespace {

// Faster than ==, which takes eight branches.
bool same_bits(const ArmType& a, const ArmType& b) {
  std::uint64_t differences = 0;
  for (std::size_t i = 0; i < a.size(); ++i)
    differences |= std::bit_cast<std::uint64_t>(a[i]) ^ std::bit_cast<std::uint64_t>(b[i]);
  return differences == 0;
}

}  // namespace

const std::uint8_t* ArmTypes::number(const srmab_arms& columns) {
  if (types_.size() > most) return nullptr;
  types_.reserve(most + 1);
  slots_.resize(1U << slot_bits, most);
  // Local copies: a byte store may alias any member, and would force it to be loaded again.
  const srmab_arms arms = columns;
  const ArmType* known = types_.data();
  std::uint8_t* slots = slots_.data();
  std::uint8_t* numbers = numbers_.fit(arms.count);
  for (std::size_t row = 0; row < arms.count; ++row) {
    const ArmType type = type_of(arms, row);
    std::size_t slot = hash_of(type) >> (64 - slot_bits);
    while (slots[slot] != most && !same_bits(known[slots[slot]], type))
      slot = (slot + 1) % (1U << slot_bits);
    if (slots[slot] == most) {
      slots[slot] = static_cast<std::uint8_t>(types_.size());
      types_.push_back(type_of(arms, row));
      if (types_.size() > most) return nullptr;
    }
    numbers[row] = slots[slot];
  }
  return numbers;
}

}  // namespace srmab
