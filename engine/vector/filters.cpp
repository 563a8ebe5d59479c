#include "vector/filters.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/filters.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

// Highway 1.0's Compress copies its table to the stack on every call, except with AVX-512. This
// table lists the lanes of each mask, each as `parts` consecutive 32-bit lanes.
template <std::uint32_t parts>
struct PackingTable {
  alignas(64) std::array<std::array<std::uint32_t, lanes * parts>, 1U << lanes> order{};

  constexpr PackingTable() {
    for (std::size_t mask = 0; mask < order.size(); ++mask)
      for (std::uint32_t lane = 0, at = 0; lane < lanes * parts; ++lane)
        if ((mask >> lane / parts & 1U) != 0) order[mask][at++] = lane;
  }
};

HWY_INLINE std::size_t mask_bits(Mask mask) {
  std::array<std::uint8_t, 8> bytes;
  hn::StoreMaskBits(reals, mask, bytes.data());
  return bytes[0];
}

HWY_INLINE Reals packed(Reals values, Mask wanted) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_SSSE3
  static constexpr PackingTable<2> table;
  const hn::Repartition<std::uint32_t, RealTag> halves;
  const auto order = hn::SetTableIndices(halves, table.order[mask_bits(wanted)].data());
  return hn::BitCast(reals, hn::TableLookupLanes(hn::BitCast(halves, values), order));
#else
  return hn::Compress(values, wanted);
#endif
}

template <bool above>
HWY_INLINE Sides keep(std::span<const double> values, double pivot, double* out) {
  Sides sides;
  for_rows(values.size(), [&](auto rows) SRMAB_LANES_BODY {
    const Reals value = rows.load(values.data());
    const Mask wanted = rows.only_real(above ? value > all(pivot) : value < all(pivot));
    hn::StoreU(packed(value, wanted), reals, out + sides.kept);
    sides.kept += hn::CountTrue(reals, wanted);
    sides.equal += hn::CountTrue(reals, rows.only_real(value == all(pivot)));
  });
  return sides;
}

void keep_side(std::span<const double> values, double pivot, bool above, double* out,
               Sides& sides) {
  sides = above ? keep<true>(values, pivot, out) : keep<false>(values, pivot, out);
}

std::size_t rows_at_least(std::span<const double> values, double least, std::size_t first_row,
                          std::uint32_t* out) {
  const hn::Rebind<std::uint32_t, RealTag> narrow;
  static constexpr PackingTable<1> table;
  auto first = hn::Set(narrow, static_cast<std::uint32_t>(first_row));
  std::size_t kept = 0;
  for_rows(values.size(), [&](auto rows) SRMAB_LANES_BODY {
    const std::size_t wanted = mask_bits(rows.only_real(rows.load(values.data()) >= all(least)));
    hn::StoreU(first + hn::LoadU(narrow, table.order[wanted].data()), narrow, out + kept);
    kept += hwy::PopCount(wanted);
    first = first + hn::Set(narrow, lanes);
  });
  return kept;
}

// The answer is the least value that at most `rank` others exceed. Counting has no branches.
double ranked_in_sample(const double* sample, std::size_t rank) {
  const Reals none = all(std::numeric_limits<double>::infinity());
  Reals least = none;
  for (std::size_t at = 0; at < sample_size; at += lanes) {
    const Reals value = hn::LoadU(reals, sample + at);
    Reals higher = all(0);
    for (std::size_t i = 0; i < sample_size; ++i)
      higher = higher + hn::IfThenElseZero(all(sample[i]) > value, all(1));
    least = hn::Min(least, hn::IfThenElse(higher <= all(static_cast<double>(rank)), value, none));
  }
  return hn::GetLane(hn::MinOfLanes(reals, least));
}

bool has_nan(std::span<const double> values) {
  Mask found = hn::FirstN(reals, 0);
  for_rows(values.size(), [&](auto rows) SRMAB_LANES_BODY {
    found = hn::Or(found, hn::IsNaN(rows.load(values.data())));
  });
  return any(found);
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(keep_side);
HWY_EXPORT(rows_at_least);
HWY_EXPORT(ranked_in_sample);
HWY_EXPORT(has_nan);

Sides keep_side(std::span<const double> values, double pivot, bool above, double* out) {
  Sides sides;
  HWY_DYNAMIC_DISPATCH(keep_side)(values, pivot, above, out, sides);
  return sides;
}

std::size_t rows_at_least(std::span<const double> values, double least, std::size_t first_row,
                          std::uint32_t* out) {
  return HWY_DYNAMIC_DISPATCH(rows_at_least)(values, least, first_row, out);
}

double ranked_in_sample(std::span<const double, sample_size> sample, std::size_t rank) {
  return HWY_DYNAMIC_DISPATCH(ranked_in_sample)(sample.data(), rank);
}

bool has_nan(std::span<const double> values) { return HWY_DYNAMIC_DISPATCH(has_nan)(values); }

}  // namespace srmab
#endif
