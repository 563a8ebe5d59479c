#include "index/two_state/solves/closed_forms.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "index/two_state/solves/closed_forms.cpp"
#include <hwy/foreach_target.h>

#include "index/two_state/solves/long_run-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

HWY_INLINE Reals linear(const ArmLanes& arm, Reals myopic, Reals long_run) {
  const Reals days = arm.days_left();
  return hn::IfThenElseZero(days > all(0), lesser(days * myopic, long_run));
}

// W tanh(h atanh(m/W)) = W (1 - q^h) / (1 + q^h), with q = (W - m) / (W + m).
HWY_INLINE Reals logistic(const ArmLanes& arm, Reals myopic, Reals long_run, int digits) {
  const Mask curved = hn::And(myopic > all(0), myopic < long_run);
  const Reals one_less_q = hn::IfThenElseZero(curved, (myopic + myopic) / (long_run + myopic));
  const Reals risen = one_less_q * geometric_sum(all(1) - one_less_q, arm.horizon, digits);
  return hn::IfThenElse(curved, long_run * risen / (all(2) - risen), linear(arm, myopic, long_run));
}

template <class LongRun>
HWY_INLINE void interpolate(srmab_index_kind kind, const srmab_arms& arms, double discount,
                            double* index, LongRun long_run_of) {
  const int digits = kind == SRMAB_LOGISTIC ? digits_needed(arms.horizon, arms.count) : 0;
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const ArmLanes arm(arms, rows);
    const Reals myopic = all(discount) * arm.gain();
    Reals value = long_run_of(arm);
    if (kind == SRMAB_LINEAR) value = linear(arm, myopic, value);
    if (kind == SRMAB_LOGISTIC) value = logistic(arm, myopic, value, digits);
    rows.store(value, index);
  });
}

void closed_form_index(srmab_index_kind kind, const srmab_arms& columns, const srmab_model& model,
                       double* index) {
  const srmab_arms arms = columns;
  const double beta = model.discount;
  if (kind == SRMAB_MYOPIC)
    for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
      rows.store(all(beta) * ArmLanes(arms, rows).gain(), index);
    });
  else if (model.full_observation != 0)
    interpolate(kind, arms, beta, index,
                [&](const ArmLanes& arm) SRMAB_LANES_BODY { return long_run_observed(arm, beta); });
  else if (beta < 1)
    interpolate(kind, arms, beta, index, [&](const ArmLanes& arm) SRMAB_LANES_BODY {
      return long_run_discounted(arm, beta);
    });
  else
    interpolate(kind, arms, beta, index,
                [](const ArmLanes& arm) SRMAB_LANES_BODY { return long_run_average(arm); });
}

// What a pull gains if the value's slope in the belief lies between `flat` and `steep`.
HWY_INLINE Reals most_gain(const ArmLanes& arm, Reals flat, Reals steep) {
  const Reals up = arm.p11_active - arm.drift(), down = arm.p01_active - arm.drift();
  return arm.belief * greater(up * flat, up * steep) +
         (all(1) - arm.belief) * greater(down * flat, down * steep);
}

// Each day, a difference in belief shrinks by a factor between these.
HWY_INLINE Reals least_persistence(const ArmLanes& arm) { return lesser(arm.dp(), arm.da()); }
HWY_INLINE Reals most_persistence(const ArmLanes& arm) {
  return greater(hn::Abs(arm.dp()), hn::Abs(arm.da()));
}

void closed_form_ceiling(srmab_index_kind kind, const srmab_arms& columns, double discount,
                         double* high) {
  const srmab_arms arms = columns;
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const ArmLanes arm(arms, rows);
    const Reals one = all(1), beta = all(discount), most = beta * most_persistence(arm);

    const Reals least = beta * least_persistence(arm), steep = one / (one - most);
    const Reals flat = hn::IfThenElse(least < all(0), one + least * steep, one / (one - least));
    Reals ceiling = hn::IfThenElse(most < all(1 - 1e-4),
                                   beta * most_gain(arm, flat, steep) + all(1e-6), all(1e300));
    if (kind != SRMAB_INFINITE) ceiling = linear(arm, beta * arm.gain() + all(1e-9), ceiling);
    rows.store(ceiling, high);
  });
}

void exact_bounds(const srmab_arms& columns, double discount, double* low, double* high) {
  const srmab_arms arms = columns;
  with_digits(arms.horizon, arms.count, [&](auto digits) SRMAB_LANES_BODY {
    for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
      const ArmLanes arm(arms, rows);
      const Reals beta = all(discount), least = beta * least_persistence(arm);
      const Reals steep = geometric_sum(beta * most_persistence(arm), arm.horizon, digits);
      const Reals flat = hn::IfThenElse(least < all(0), all(1) + least * steep,
                                        geometric_sum(least, arm.horizon, digits));
      const Reals gain = arm.gain(), lower = lesser(gain * flat, gain * steep);

      const Mask known = arm.days_left() < all(2);
      const Reals known_index = arm.days_left() * gain;
      rows.store(beta * hn::IfThenElse(known, known_index, lower), low);
      rows.store(
          beta * hn::IfThenElse(known, known_index, greater(lower, most_gain(arm, flat, steep))),
          high);
    });
  });
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(closed_form_index);
HWY_EXPORT(closed_form_ceiling);
HWY_EXPORT(exact_bounds);

void closed_form_index(srmab_index_kind kind, const srmab_arms& arms, srmab_model model,
                       double* index) {
  HWY_DYNAMIC_DISPATCH(closed_form_index)(kind, arms, model, index);
}

void closed_form_ceiling(srmab_index_kind kind, const srmab_arms& arms, double discount,
                         double* high) {
  HWY_DYNAMIC_DISPATCH(closed_form_ceiling)(kind, arms, discount, high);
}

void exact_bounds(const srmab_arms& arms, double discount, double* low, double* high) {
  HWY_DYNAMIC_DISPATCH(exact_bounds)(arms, discount, low, high);
}

}  // namespace srmab
#endif
