// Luck in vector kernels. Highway includes this once for each target.
#if defined(SRMAB_LUCK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SRMAB_LUCK_INL
#undef SRMAB_LUCK_INL
#else
#define SRMAB_LUCK_INL
#endif

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

// luck_to_unit, plus `fraction` of the step between one value of luck and the next.
HWY_INLINE Reals units(Ints luck, double fraction = 0) {
  return hn::PromoteTo(reals, luck) * all(0x1p-32) + all(0.5 + fraction * 0x1p-32);
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
