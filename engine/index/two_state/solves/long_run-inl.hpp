// The infinite-horizon index W in closed form, for any four probabilities and any belief.
// docs/performance.md has the derivation and the meaning of t0 and t1.
#if defined(SRMAB_LONG_RUN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SRMAB_LONG_RUN_INL
#undef SRMAB_LONG_RUN_INL
#else
#define SRMAB_LONG_RUN_INL
#endif

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

// Stands in for a discount of 1 where a state is absorbing and the limit may be infinite.
inline constexpr double nearly_one = 1 - 0x1p-30;
// A belief this close to rest is at rest.
inline constexpr double at_rest = 1e-13;
inline constexpr int most_doublings = 64;

// Indices that are equal on paper must tie, so the last bits of rounding error are dropped.
HWY_INLINE Reals without_noise(Reals index) { return (index + all(0x1.8p12)) - all(0x1.8p12); }

// A stretch of passive days: the drift's and the discount's factors, and its discounted length.
struct Wait {
  Reals shrink, discount, length;

  // GCC gives an implicit constructor no target attribute, and so cannot inline it into NEON code.
  HWY_INLINE Wait() {}  // NOLINT(modernize-use-equals-default)
  HWY_INLINE Wait(Reals drift_factor, Reals discount_factor, Reals days)
      : shrink(drift_factor), discount(discount_factor), length(days) {}
};

template <bool discounted>
HWY_INLINE Wait joined(const Wait& first, const Wait& second) {
  if constexpr (discounted)
    return {first.shrink * second.shrink, first.discount * second.discount,
            first.length + first.discount * second.length};
  else
    return {first.shrink * second.shrink, first.discount, first.length + second.length};
}

// Appends `extra` in the lanes where the chain, `distance` from rest, is then still beyond `edge`.
template <bool discounted>
HWY_INLINE void extend(Wait& wait, const Wait& extra, Reals distance, Reals edge) {
  const Wait longer = joined<discounted>(wait, extra);
  const Mask beyond = distance * longer.shrink > edge;
  wait.shrink = hn::IfThenElse(beyond, longer.shrink, wait.shrink);
  wait.length = hn::IfThenElse(beyond, longer.length, wait.length);
  if constexpr (discounted) wait.discount = hn::IfThenElse(beyond, longer.discount, wait.discount);
}

// For each chain, the longest wait that leaves it beyond `edge`, found one binary digit at a time.
template <bool discounted>
HWY_INLINE void longest_waits(const Wait& day, Reals distance0, Reals distance1, Reals edge,
                              Wait& wait0, Wait& wait1) {
  const Wait two = joined<discounted>(day, day), four = joined<discounted>(two, two);
  const Reals farthest = greater(distance0, distance1);

  Wait doubled[most_doublings];
  int count = 0;
  for (Wait span = joined<discounted>(four, four);
       count < most_doublings && any(farthest * span.shrink > edge);
       span = joined<discounted>(span, span)) {
    span.shrink = hn::IfThenElseZero(span.shrink > all(at_rest * at_rest), span.shrink);
    doubled[count++] = span;
  }
  const auto extend_both = [&](const Wait& extra) SRMAB_LANES_BODY {
    extend<discounted>(wait0, extra, distance0, edge);
    extend<discounted>(wait1, extra, distance1, edge);
  };
  while (count > 0) extend_both(doubled[--count]);
  extend_both(four);
  extend_both(two);
  extend_both(day);
}

template <bool discounted>
HWY_INLINE Reals long_run(const ArmLanes& arm, Reals beta) {
  const auto discount = [&](Reals x) SRMAB_LANES_BODY { return discounted ? beta * x : x; };
  const Reals one = all(1), dp = arm.dp(), b = arm.belief;
  const Reals memory = one / (one - discount(dp));
  const Reals rest = discounted ? hn::IfThenElse(dp < one, arm.p01_passive / (one - dp), b)
                                : arm.p01_passive * memory;

  // Measure beliefs along the direction in which a pull gains value.
  const Reals tilt = arm.effect1() - arm.effect0();
  const Reals sign = hn::And(tilt, hn::SignBit(reals));
  const auto along = [&](Reals x) SRMAB_LANES_BODY { return hn::Xor(x, sign); };
  const Reals to_rest = along(rest - b);
  const Reals distance0 = along(rest - arm.p01_active), distance1 = along(rest - arm.p11_active);

  // If the drift leads to where pulls pay, each day's wait has a cost; if not, pulls may cease.
  const Mask recurs = to_rest > all(at_rest);
  const Reals day_cost = hn::IfThenElseZero(recurs, to_rest * (one - dp));
  const Wait none{one, one, all(0)}, day{dp, beta, one};
  Wait wait0 = none, wait1 = none;
  const Reals edge = hn::IfThenElse(hn::And(recurs, dp > all(0)), to_rest, all(2));
  longest_waits<discounted>(day, distance0, distance1, edge, wait0, wait1);

  const auto best = [&](const Wait& wait, Reals distance) SRMAB_LANES_BODY {
    const Wait past = joined<discounted>(wait, day);
    const Reals overshoot = to_rest - distance * past.shrink;
    const Reals later =
        (discounted ? past.discount * overshoot : overshoot) - discount(day_cost * past.length);
    const Reals value = greater(to_rest - distance, later);
    return hn::IfThenElse(recurs, value, positive_part(value));
  };
  const Reals t0 = best(wait0, distance0), t1 = best(wait1, distance1);

  const Reals slope = discount(hn::Abs(tilt)) / (one - discount(along(t1 - t0)));
  return without_noise(discount(memory) * (arm.gain() + slope * (t0 + b * (t1 - t0) - day_cost)));
}

HWY_INLINE Reals long_run_discounted(const ArmLanes& arm, double discount) {
  return long_run<true>(arm, all(std::min(discount, nearly_one)));
}

HWY_INLINE Reals long_run_average(const ArmLanes& arm) {
  const Mask absorbing = greater(arm.dp(), arm.da()) > all(nearly_one);
  if (HWY_LIKELY(!any(absorbing))) return long_run<false>(arm, all(1));
  ArmLanes others = arm;
  others.p11_passive = hn::IfThenZeroElse(absorbing, arm.p11_passive);
  return hn::IfThenElse(absorbing, long_run_discounted(arm, 1), long_run<false>(others, all(1)));
}

// With every state seen, W = beta * gain * (V(1) - V(0)), and W itself decides the action in each.
HWY_INLINE Reals long_run_observed(const ArmLanes& arm, double discount) {
  const Reals gain = arm.gain();
  const Reals persistence =
      arm.dp() + positive_part(arm.effect1() - gain) - positive_part(arm.effect0() - gain);
  const Reals beta = all(discount);
  return without_noise(beta * gain / greater(all(1) - beta * persistence, all(1 - nearly_one)));
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
