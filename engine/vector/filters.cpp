#include "vector/filters.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/filters.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

// For each mask of `width` bits, the places of its set bits, each as `parts` consecutive numbers.
template <class T, unsigned width, unsigned parts>
struct PackingTable {
  alignas(64) std::array<std::array<T, std::size_t{width} * parts>, 1U << width> order{};

  constexpr PackingTable() {
    for (std::size_t mask = 0; mask < order.size(); ++mask)
      for (unsigned place = 0, at = 0; place < width * parts; ++place)
        if ((mask >> place / parts & 1U) != 0) order[mask][at++] = static_cast<T>(place);
  }
};

HWY_INLINE std::size_t mask_bits(Mask mask) {
  std::array<std::uint8_t, 8> bytes;
  hn::StoreMaskBits(reals, mask, bytes.data());
  return bytes[0];
}

// hn::Compress, but faster: Highway 1.0's copies a table to the stack on every call.
HWY_INLINE Reals packed(Reals values, Mask wanted) {
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX3_DL
  return Reals{_mm512_maskz_compress_pd(wanted.raw, values.raw)};
#elif HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_SSSE3
  static constexpr PackingTable<std::uint32_t, lanes, 2> table;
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
  // Eight rows a step, however wide the vectors are.
  static constexpr PackingTable<std::uint8_t, 8, 1> table;
  const hn::CappedTag<std::uint32_t, 8> row_tag;
  const hn::Rebind<std::uint8_t, decltype(row_tag)> byte_tag;
  const double* value = values.data();
  const std::size_t whole = values.size() / 8 * 8;
  auto first = hn::Set(row_tag, static_cast<std::uint32_t>(first_row));
  std::size_t kept = 0;
  for (std::size_t at = 0; at < whole; at += 8) {
    std::size_t wanted = 0;
    for (std::size_t i = 0; i < 8; i += lanes)
      wanted |= mask_bits(hn::LoadU(reals, value + at + i) >= all(least)) << i;
    for (std::size_t i = 0; i < 8; i += hn::MaxLanes(row_tag))
      hn::StoreU(
          first + hn::PromoteTo(row_tag, hn::LoadU(byte_tag, table.order[wanted].data() + i)),
          row_tag, out + kept + i);
    kept += hwy::PopCount(wanted);
    first = first + hn::Set(row_tag, 8);
  }
  for (std::size_t at = whole; at < values.size(); ++at) {
    out[kept] = static_cast<std::uint32_t>(first_row + at);
    kept += value[at] >= least ? 1 : 0;
  }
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
    least = lesser(least, hn::IfThenElse(higher <= all(static_cast<double>(rank)), value, none));
  }
#if HWY_TARGET == HWY_EMU128  // whose MinOfLanes never gives infinity
  return std::min(hn::ExtractLane(least, 0), hn::ExtractLane(least, 1));
#else
  return hn::GetLane(hn::MinOfLanes(reals, least));
#endif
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
