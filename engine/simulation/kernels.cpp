#include "simulation/kernels.hpp"

#include "simulation/luck.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/kernels.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

// srmab_random_bits at consecutive positions, where its first product is a running sum.
void fill_random_bits(std::uint64_t stream, std::uint64_t first, std::size_t count, void* out) {
  constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  Bits counter = hn::Set(bits, stream) + hn::Iota(bits, first + 1) * hn::Set(bits, golden);
  for (std::size_t at = 0; at < count; at += lanes) {
    Bits z = hn::Xor(counter, hn::ShiftRight<30>(counter)) * hn::Set(bits, 0xBF58476D1CE4E5B9);
    z = hn::Xor(z, hn::ShiftRight<27>(z)) * hn::Set(bits, 0x94D049BB133111EB);
    hn::StoreU(hn::Xor(z, hn::ShiftRight<31>(z)), bits, static_cast<std::uint64_t*>(out) + at);
    counter = counter + hn::Set(bits, golden * lanes);
  }
}

void number_arms(const ArmRows& columns, std::uint64_t first_id, std::int32_t horizon,
                 std::int32_t leaves) {
  const ArmRows arms = columns;
  Bits id = hn::Iota(bits, first_id);
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    rows.store(id, arms.id);
    rows.store(hn::Set(ints, horizon), arms.horizon);
    rows.store(hn::Set(ints, leaves), arms.leaves);
    id = id + hn::Set(bits, lanes);
  });
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(fill_random_bits);
HWY_EXPORT(number_arms);

Luck::Luck(std::uint64_t stream, std::span<const std::uint64_t> ids) {
  if (!ids.empty() && ids.back() - ids.front() + 1 == ids.size()) {
    skipped_ = ids.front() % 2;
    HWY_DYNAMIC_DISPATCH(fill_random_bits)
    (stream, ids.front() / 2, ids.size() / 2 + 1, values_.data());
  } else {
    for (std::size_t i = 0; i < ids.size(); ++i) values_[i] = luck_of(stream, ids[i]);
  }
}

void number_arms(const ArmRows& arms, std::uint64_t first_id, std::int32_t horizon,
                 std::int32_t leaves) {
  HWY_DYNAMIC_DISPATCH(number_arms)(arms, first_id, horizon, leaves);
}

}  // namespace srmab
#endif
