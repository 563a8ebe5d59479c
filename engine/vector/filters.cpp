#include "vector/filters.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/filters.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

template <bool above>
HWY_INLINE Sides keep(std::span<const double> values, double pivot, double* out) {
  Sides sides;
  for_rows(values.size(), [&](auto rows) SRMAB_LANES_BODY {
    const Reals value = rows.load(values.data());
    const Mask wanted = rows.only_real(above ? value > all(pivot) : value < all(pivot));
    hn::StoreU(hn::Compress(value, wanted), reals, out + sides.kept);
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
  Bits row = hn::Iota(bits, first_row);
  std::size_t kept = 0;
  for_rows(values.size(), [&](auto rows) SRMAB_LANES_BODY {
    const Mask wanted = rows.only_real(rows.load(values.data()) >= all(least));
    const Bits packed = hn::Compress(row, hn::RebindMask(bits, wanted));
    hn::StoreU(hn::TruncateTo(narrow, packed), narrow, out + kept);
    kept += hn::CountTrue(reals, wanted);
    row = row + hn::Set(bits, lanes);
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
