// Under one price for all days, a solve comes to repeat itself: every belief is worth what it was a
// period earlier, plus one constant. No choice can differ from there on, so the solve may stop.
#if defined(SRMAB_PERIOD_DETECTOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SRMAB_PERIOD_DETECTOR_INL
#undef SRMAB_PERIOD_DETECTOR_INL
#else
#define SRMAB_PERIOD_DETECTOR_INL
#endif

#include <cmath>

#include "index/two_state/solves/recursion-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

using Recursion = HiddenRecursion<>;

class PeriodDetector {
 public:
  HWY_INLINE PeriodDetector() : period(all(0)), drift(all(0)) {}

  // Ask after each day is added. The schedule is fixed, so no lane depends on another's horizon.
  HWY_INLINE bool is_due(const Recursion& solve) const { return solve.horizon() == next_look_; }

  // When due: sets the period of each open lane that repeats. One that nearly repeats counts
  // too, if its advantage can move by no more than `most_drift` a day.
  HWY_INLINE void look(const Recursion& solve, Mask open, Reals most_drift) {
    next_look_ += next_look_ / 3;
    find_periods(solve, hn::And(open, period == all(0)), most_drift);
  }

  HWY_INLINE void forget(Mask lanes_to_go_on) {
    period = hn::IfThenZeroElse(lanes_to_go_on, period);
    drift = hn::IfThenZeroElse(lanes_to_go_on, drift);
  }

  Reals period;  // 0 until the lane repeats
  Reals drift;   // 0 unless it only nearly repeats

 private:
  static constexpr double tolerance = 1e-12, rounding = 1e-14;

  HWY_INLINE void find_periods(const Recursion& solve, Mask open, Reals most_drift) {
    const int now = solve.horizon();
    const Reals left = hn::Abs(solve.shrink);
    Reals days_to_rest = all(0), fading = all(1);
    for (int days = 0; days < now; days += waits_per_check) {
      const Mask moving = fading > all(negligible);
      if (!any(hn::And(open, moving))) break;
      days_to_rest = days_to_rest + hn::IfThenElseZero(moving, all(waits_per_check));
      fading = hn::IfThenElseZero(moving, fading * (left * left) * (left * left));
    }

    const Reals noise =
        all(tolerance) + all(rounding) * hn::Abs(solve.read(now, Recursion::at_rest));
    Reals ruled_out = all(0);  // a period that held for so many days rules out all shorter ones
    for (int back = 1; 3 * back <= now; ++back) {
      open = hn::And(open, days_to_rest <= all(now - back));
      if (!any(open)) return;
      // A residual never grows, and each period moves the active and passive values by no more.
      const Reals slack = noise + most_drift * all(0.5 * back);
      const Mask likely = hn::And(hn::And(open, ruled_out < all(back)),
                                  hn::Abs(change(solve, now, back, Recursion::slope)) <= slack);
      if (!any(likely)) continue;
      Reals worst = all(0);
      const Reals held = days_held(solve, back, days_to_rest, slack, likely, worst);
      const Mask found = held > days_to_rest;
      period = hn::IfThenElse(found, all(back), period);
      drift = hn::IfThenElse(hn::And(found, worst > noise), worst / all(0.5 * back), drift);
      open = hn::AndNot(found, open);
      ruled_out = greater(ruled_out, held);
    }
  }

  static HWY_INLINE Reals change(const Recursion& solve, int horizon, int back,
                                 std::size_t column) {
    return solve.read(horizon, column) - solve.read(horizon - back, column);
  }

  // For how many days the period `back` holds. It compares every term of a belief's value: each
  // wait until the belief is at rest, and the best wait after that.
  static HWY_INLINE Reals days_held(const Recursion& solve, int back, Reals days_to_rest,
                                    Reals slack, Mask holds, Reals& worst) {
    const Reals rise = change(solve, solve.horizon(), back, Recursion::at_rest);
    Reals discount = all(1), shrunk = all(1), held = all(0);
    for (int at = solve.horizon(); any(holds); --at) {
      // Never pulling is always worth 0, so where it may be best, values must not have risen.
      const Mask cannot_rise = solve.read(at - back, Recursion::best_at_rest) < all(0);
      const Reals residual =
          hn::Abs(discount * change(solve, at, back, Recursion::at_rest) - rise) +
          hn::Abs(discount * change(solve, at, back, Recursion::best_at_rest) - rise) +
          hn::Abs(shrunk * change(solve, at, back, Recursion::slope)) +
          hn::IfThenElse(cannot_rise, hn::Abs(rise), positive_part(hn::Neg(rise)));
      holds = hn::And(holds, residual <= slack);
      worst = hn::IfThenElse(holds, greater(worst, residual), worst);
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
