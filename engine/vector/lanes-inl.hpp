// What all vector kernels share. Highway includes this once for each target.
//
// A lane's result never depends on its neighbours, and multiplies and adds are never fused, so
// every target gives the same bits.
#if defined(SRMAB_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SRMAB_LANES_INL
#undef SRMAB_LANES_INL
#else
#define SRMAB_LANES_INL
#endif

#include <hwy/highway.h>
#include <srmab/abi.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <type_traits>

// A loop body that is not inlined passes its vectors through memory.
#define SRMAB_LANES_BODY __attribute__((always_inline))

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using RealTag = hn::ScalableTag<double>;
using BitsTag = hn::RebindToUnsigned<RealTag>;
using IntTag = hn::Rebind<std::int32_t, RealTag>;
using Reals = hn::Vec<RealTag>;
using Bits = hn::Vec<BitsTag>;
using Ints = hn::Vec<IntTag>;
using Mask = hn::Mask<RealTag>;
inline constexpr RealTag reals;
inline constexpr BitsTag bits;
inline constexpr IntTag ints;
inline constexpr std::size_t lanes = hn::MaxLanes(reals);

HWY_INLINE Reals all(double value) { return hn::Set(reals, value); }
HWY_INLINE bool any(Mask mask) { return !hn::AllFalse(reals, mask); }
HWY_INLINE Reals positive_part(Reals x) { return hn::IfThenElseZero(x > all(0), x); }

// Use these for reals: hn::Min and hn::Max leave it to the CPU which of 0 and -0 wins, and whether
// NaN does. Here the second wins, as it does in x86's own instructions.
#if HWY_ARCH_X86 && HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
HWY_INLINE Reals lesser(Reals a, Reals b) { return hn::Min(a, b); }
HWY_INLINE Reals greater(Reals a, Reals b) { return hn::Max(a, b); }
#else
HWY_INLINE Reals lesser(Reals a, Reals b) { return hn::IfThenElse(a < b, a, b); }
HWY_INLINE Reals greater(Reals a, Reals b) { return hn::IfThenElse(a > b, a, b); }
#endif

// One vector's worth of rows. The last may be partial: its spare lanes repeat the first row.
template <bool partial>
struct Rows {
  std::size_t at, count;

  template <class T>
  HWY_INLINE auto load(const T* column) const {
    const hn::Rebind<T, RealTag> tag;
    if constexpr (partial) {
      std::array<T, lanes> padded;
      for (std::size_t i = 0; i < lanes; ++i) padded[i] = column[at + (i < count ? i : 0)];
      return hn::LoadU(tag, padded.data());
    } else {
      return hn::LoadU(tag, column + at);
    }
  }

  template <class V, class T>
  HWY_INLINE void store(V values, T* column) const {
    const hn::Rebind<T, RealTag> tag;
    if constexpr (partial) {
      std::array<T, lanes> padded;
      hn::StoreU(values, tag, padded.data());
      for (std::size_t i = 0; i < lanes; ++i)
        if (i < count) column[at + i] = padded[i];
    } else {
      hn::StoreU(values, tag, column + at);
    }
  }

  HWY_INLINE Mask only_real(Mask mask) const {
    if constexpr (partial) mask = hn::And(mask, hn::FirstN(reals, count));
    return mask;
  }

  HWY_INLINE Reals real_or_zero(Reals values) const {
    if constexpr (partial) values = hn::IfThenElseZero(hn::FirstN(reals, count), values);
    return values;
  }
};

template <class Body>
HWY_INLINE void for_rows(std::size_t count, Body body) {
  std::size_t at = 0;
  for (; at + lanes <= count; at += lanes) body(Rows<false>{at, lanes});
  if (at < count) body(Rows<true>{at, count - at});
}

struct ArmLanes {
  Reals p01_passive, p11_passive, p01_active, p11_active, belief;
  Ints horizon;

  template <class R>
  HWY_INLINE ArmLanes(const srmab_arms& arms, R rows)
      : p01_passive(rows.load(arms.p01_passive)),
        p11_passive(rows.load(arms.p11_passive)),
        p01_active(rows.load(arms.p01_active)),
        p11_active(rows.load(arms.p11_active)),
        belief(rows.load(arms.belief)),
        horizon(rows.load(arms.horizon)) {}

  HWY_INLINE Reals dp() const { return p11_passive - p01_passive; }
  HWY_INLINE Reals da() const { return p11_active - p01_active; }
  HWY_INLINE Reals effect0() const { return p01_active - p01_passive; }
  HWY_INLINE Reals effect1() const { return p11_active - p11_passive; }
  HWY_INLINE Reals drift() const { return p01_passive + belief * dp(); }
  HWY_INLINE Reals gain() const { return belief * effect1() + (all(1) - belief) * effect0(); }
  HWY_INLINE Reals days_left() const { return hn::PromoteTo(reals, horizon); }
};

// The number of binary digits that the greatest of these non-negative numbers has.
inline int digits_needed(const std::int32_t* numbers, std::size_t count) {
  std::uint32_t seen = 0;
  for (std::size_t i = 0; i < count; ++i) seen |= static_cast<std::uint32_t>(numbers[i]);
  return seen == 0 ? 0 : 32 - __builtin_clz(seen);
}

// Calls body(digits_needed), as a constant for short horizons, so that loops over it unroll.
template <class Body>
HWY_INLINE void with_digits(const std::int32_t* numbers, std::size_t count, Body body) {
  const int digits = digits_needed(numbers, count);
  if (digits <= 3)
    body(std::integral_constant<int, 3>{});
  else
    body(digits);
}

// 1 + d + ... + d^(n-1) by doubling: no division, so d = 1 needs no care.
// `digits` may be more than n needs.
HWY_INLINE Reals geometric_sum(Reals d, Ints n, int digits) {
  const Bits wide = hn::BitCast(bits, hn::PromoteTo(hn::RebindToSigned<RealTag>(), n));
  const auto has_digit = [&](int digit) SRMAB_LANES_BODY {
    return hn::RebindMask(reals, hn::TestBit(wide, hn::Set(bits, 1ULL << digit)));
  };
  Reals sum = hn::IfThenElseZero(has_digit(0), all(1)), span_sum = all(1);
  for (int digit = 1; digit < digits; ++digit) {
    span_sum = span_sum + d * span_sum;
    d = d * d;
    if (digit % 3 == 0) d = hn::IfThenElseZero(d > all(1e-30), d);  // denormals are slow
    sum = hn::IfThenElse(has_digit(digit), span_sum + d * sum, sum);
  }
  return sum;
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
