// Backward induction for a vector of arms that pay a price for each pull, from horizon 0 up.
// Values are what an arm earns beyond never being pulled again.
#if defined(SRMAB_RECURSION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SRMAB_RECURSION_INL
#undef SRMAB_RECURSION_INL
#else
#define SRMAB_RECURSION_INL
#endif

#include <algorithm>

#include "index/two_state/solves/solve.hpp"
#include "vector/buffer.hpp"
#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

inline constexpr double impossible = -1e300;
inline constexpr int waits_per_check = 4;

// A discount, or a chance of staying, may have been rounded past its range. A negative one would
// turn the value of an impossible day into the best.
HWY_INLINE double clamped_discount(double discount) { return std::clamp(discount, 0.0, 1.0); }

HWY_INLINE int greatest(Reals whole_numbers) {
  return static_cast<int>(hn::GetLane(hn::MaxOfLanes(reals, whole_numbers)));
}

// What a belief is worth, and if that is tracked, the horizon of its next pull: 0 for none.
struct Wait {
  Reals value, pull_at;

  static HWY_INLINE Wait never() { return {all(0), all(0)}; }

  template <bool tracks>
  HWY_INLINE void consider(Reals other, Reals at) {
    if constexpr (tracks) pull_at = hn::IfThenElse(other > value, at, pull_at);
    value = greater(value, other);
  }
};

// States are seen only on a pull. The value of pulling now is linear in the belief, and that of any
// belief is the best of waiting some days and then pulling. Beliefs are offsets from rest.
template <bool tracks = false>
class HiddenRecursion {
 public:
  // A day's columns: those of Solve::Day, and the horizon at which best_at_rest is earned.
  static constexpr std::size_t at_rest = 0, slope = lanes, best_at_rest = 2 * lanes,
                               best_at = 3 * lanes, stride = (tracks ? 4 : 3) * lanes;

  HWY_INLINE HiddenRecursion(const ArmLanes& arm, double discount, int longest,
                             Buffer<double>& scratch)
      : beta(all(clamped_discount(discount))),
        shrink(beta * arm.dp()),
        rest(hn::IfThenElse(arm.dp() < all(1), arm.p01_passive / (all(1) - arm.dp()), all(0))),
        offset0(arm.p01_active - rest),
        offset1(arm.p11_active - rest),
        arm_(&arm),
        days_(scratch.fit(stride * static_cast<std::size_t>(longest + 1 + waits_per_check)) +
              stride * waits_per_check) {
    while (horizon_ < -1) push(all(impossible), all(0));
  }

  // Adds a day before the others. Follow it with solve_heads, unless it is the last.
  HWY_INLINE void add_day(Reals price) {
    const Reals effect0 = arm_->effect0(), tilt = arm_->effect1() - effect0;
    const Reals steepness = beta * (tilt * memory_ + (head1.value - head0.value));
    push(beta * (effect0 * memory_ + head0.value) - price + steepness * rest, steepness);
  }

  // Values the heads, the two beliefs that can follow a pull, in the open lanes.
  HWY_INLINE void solve_heads(Mask open) {
    best_waits(offset0, offset1, open, head0, head1);
    memory_ = all(1) + shrink * memory_;
  }

  // Active minus passive value of the arms' own beliefs on the day to add next, the pull being
  // free.
  HWY_INLINE Reals gain(Mask open) const {
    const Reals passive = best_wait(arm_->drift() - rest, open).value;
    return beta * (arm_->gain() * memory_ + head0.value +
                   arm_->belief * (head1.value - head0.value) - passive);
  }

  // The value of a belief on the day added last.
  HWY_INLINE Wait best_wait(Reals offset, Mask open) const {
    Wait wait = Wait::never(), same = wait;  // GCC on ARM cannot inline an implicit constructor
    best_waits(offset, offset, open, wait, same);
    return wait;
  }

  // Bounds what an offset adds to a later pull's value: after u days, at most this * |shrink|^u.
  HWY_INLINE Reals reach(Reals offset) const {
    return hn::IfThenElse(shrink < all(0), steepest() * hn::Abs(offset),
                          greater(most_slope_ * offset, least_slope_ * offset));
  }
  HWY_INLINE Reals steepest() const { return greater(most_slope_, hn::Neg(least_slope_)); }

  int horizon() const { return horizon_; }
  // Horizons down to -waits_per_check may be read, and are impossible.
  const double* day(int horizon) const {
    return days_ + static_cast<std::ptrdiff_t>(stride) * horizon;
  }
  HWY_INLINE Reals read(int horizon, std::size_t column) const {
    return hn::LoadU(reals, day(horizon) + column);
  }

  Reals beta, shrink, rest, offset0, offset1;
  Wait head0 = Wait::never(), head1 = Wait::never();

 private:
  HWY_INLINE void push(Reals value, Reals steepness) {
    double* row = days_ + static_cast<std::ptrdiff_t>(stride) * ++horizon_;
    const Wait later{beta * best_.value, best_.pull_at};
    best_ = {value, all(horizon_)};
    best_.template consider<tracks>(later.value, later.pull_at);
    least_slope_ = lesser(least_slope_, steepness);
    most_slope_ = greater(most_slope_, steepness);
    hn::StoreU(value, reals, row + at_rest);
    hn::StoreU(steepness, reals, row + slope);
    hn::StoreU(best_.value, reals, row + best_at_rest);
    if constexpr (tracks) hn::StoreU(best_.pull_at, reals, row + best_at);
  }

  HWY_INLINE void best_waits(Reals first, Reals second, Mask open, Wait& best0, Wait& best1) const {
    const Reals sway = steepest() * greater(hn::Abs(first), hn::Abs(second));
    const Reals reach0 = reach(first), reach1 = reach(second);
    Reals discount = all(1), shrunk = all(1);
    best0 = best1 = Wait::never();
    for (int at = horizon_; at >= 0 && any(open);) {
      // These do not depend on the previous round's check, so the CPU can overlap rounds.
      Wait wait0 = Wait::never(), wait1 = wait0;
      for (int i = 0; i < waits_per_check; ++i, --at) {
        const Reals value = discount * read(at, at_rest), steepness = shrunk * read(at, slope);
        wait0.consider<tracks>(value + steepness * first, all(at));
        wait1.consider<tracks>(value + steepness * second, all(at));
        discount = discount * beta;
        shrunk = shrunk * shrink;
      }
      // A lane is done when its beliefs have come to rest, or waiting longer cannot do better.
      const Reals later = discount * read(at, best_at_rest), left = hn::Abs(shrunk);
      const Mask moving = sway * left > all(negligible);
      const Reals rested = hn::IfThenZeroElse(moving, later);
      const Reals rested_at = tracks ? read(at, best_at) : all(0);
      wait0.consider<tracks>(rested, rested_at);
      wait1.consider<tracks>(rested, rested_at);
      best0.consider<tracks>(hn::IfThenElseZero(open, wait0.value), wait0.pull_at);
      best1.consider<tracks>(hn::IfThenElseZero(open, wait1.value), wait1.pull_at);
      open = hn::And(hn::And(open, moving), hn::Or(later + reach0 * left > best0.value,
                                                   later + reach1 * left > best1.value));
      shrunk = hn::IfThenElseZero(moving, shrunk);  // denormals are slow
    }
  }

  const ArmLanes* arm_;
  double* days_;
  int horizon_ = -1 - waits_per_check;
  Reals memory_ = all(0), least_slope_ = all(0), most_slope_ = all(0);
  Wait best_{all(impossible), all(0)};
};

// Every state is seen, so a pull is worth its effect times `spread`, less its price.
struct ObservedRecursion {
  Reals spread;  // what the good state is worth over the bad one tomorrow, discounted
  Mask changing;

  HWY_INLINE ObservedRecursion() : spread(all(0)), changing(hn::FirstN(reals, lanes)) {}

  // Moves from a day with this price to the day before, in the open lanes.
  HWY_INLINE void add_day(const ArmLanes& arm, Reals beta, Reals price, Mask open) {
    const Reals options = positive_part(arm.effect1() * spread - price) -
                          positive_part(arm.effect0() * spread - price);
    const Reals next = beta * (all(1) + arm.dp() * spread + options);
    changing = hn::And(open, hn::Abs(next - spread) > all(1e-15) * hn::Abs(next));
    spread = hn::IfThenElse(open, next, spread);
  }
};

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
