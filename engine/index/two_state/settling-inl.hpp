// Under one price for all days, a solve comes to repeat itself: every belief is worth what it was a
// period earlier, plus one constant. No choice can differ from there on, so the solve may stop.
#if defined(SRMAB_SETTLING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SRMAB_SETTLING_INL
#undef SRMAB_SETTLING_INL
#else
#define SRMAB_SETTLING_INL
#endif

#include <cmath>

#include "index/two_state/recursion-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

class Settling {
 public:
  using Recursion = HiddenRecursion<>;

  // Call it after each day is added. It gives the open lanes that have settled their period.
  // Where it looks does not depend on the horizons wanted, and so neither does any result.
  HWY_INLINE bool look(const Recursion& solve, Mask open) {
    if (solve.horizon() != next_look_) return false;
    next_look_ += next_look_ / 3;
    find_periods(solve, hn::And(open, hn::LoadU(reals, period.data()) == all(0)));
    return true;
  }

  std::array<double, lanes> period{};  // 0 until the lane settles

 private:
  static constexpr double tolerance = 1e-12, rounding = 1e-14;

  HWY_INLINE void find_periods(const Recursion& solve, Mask open) {
    const int now = solve.horizon();
    const Reals left = hn::Abs(solve.shrink);
    Reals days_to_rest = all(0), fading = all(1);
    for (int days = 0; days < now; days += waits_per_check) {
      const Mask moving = fading > all(negligible);
      if (!any(hn::And(open, moving))) break;
      days_to_rest = days_to_rest + hn::IfThenElseZero(moving, all(waits_per_check));
      fading = hn::IfThenElseZero(moving, fading * (left * left) * (left * left));
    }

    const Reals slack = all(tolerance) + all(rounding) * hn::Abs(solve.read(now, solve.at_rest));
    Reals ruled_out = all(0);  // a period that held for so many days rules out all shorter ones
    for (int back = 1; 3 * back <= now; ++back) {
      open = hn::And(open, days_to_rest <= all(now - back));
      if (!any(open)) return;
      const Mask likely = hn::And(hn::And(open, ruled_out < all(back)),
                                  hn::Abs(change(solve, now, back, solve.slope)) <= slack);
      if (!any(likely)) continue;
      const Reals held = days_held(solve, back, days_to_rest, slack, likely);
      const Mask found = held > days_to_rest;
      hn::StoreU(hn::IfThenElse(found, all(back), hn::LoadU(reals, period.data())), reals,
                 period.data());
      open = hn::AndNot(found, open);
      ruled_out = greater(ruled_out, held);
    }
  }

  static HWY_INLINE Reals change(const Recursion& solve, int horizon, int back,
                                 std::size_t column) {
    return solve.read(horizon, column) - solve.read(horizon - back, column);
  }

  // Compares all that a belief's value is made of: each wait until it rests, and the best after.
  static HWY_INLINE Reals days_held(const Recursion& solve, int back, Reals days_to_rest,
                                    Reals slack, Mask holds) {
    const Reals rise = change(solve, solve.horizon(), back, solve.at_rest);
    Reals discount = all(1), shrunk = all(1), held = all(0);
    for (int at = solve.horizon(); any(holds); --at) {
      // Never pulling does not rise with the rest, so then it must be no belief's best.
      const Mask cannot_rise = solve.read(at - back, solve.best_at_rest) < all(0);
      const Reals misfit = hn::Abs(discount * change(solve, at, back, solve.at_rest) - rise) +
                           hn::Abs(discount * change(solve, at, back, solve.best_at_rest) - rise) +
                           hn::Abs(shrunk * change(solve, at, back, solve.slope)) +
                           hn::IfThenElse(cannot_rise, hn::Abs(rise), positive_part(hn::Neg(rise)));
      holds = hn::And(holds, misfit <= slack);
      held = held + hn::IfThenElseZero(holds, all(1));
      holds = hn::And(holds, all(solve.horizon() - at) < days_to_rest);
      discount = discount * solve.beta;
      shrunk = hn::IfThenElseZero(holds, shrunk * solve.shrink);
    }
    return held;
  }

  int next_look_ = 48;
};

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
