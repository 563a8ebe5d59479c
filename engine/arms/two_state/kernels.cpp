#include "arms/two_state/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "arms/two_state/kernels.cpp"
#include <hwy/foreach_target.h>

#include "simulation/luck-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

std::uint64_t start_arms(const TwoStateRows& columns, std::uint64_t stream, double initial_belief,
                         bool observed) {
  const TwoStateRows arms = columns;
  const bool is_certain = initial_belief == 0 || initial_belief == 1;
  const Luck luck(stream, {arms.id, is_certain ? 0 : arms.count});
  std::uint64_t natural = 0;
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const Reals belief = all(initial_belief);
    const Reals state =
        is_certain ? belief : hn::IfThenElseZero(units(rows.load(luck.data())) < belief, all(1));
    rows.store(state, arms.state);
    rows.store(observed ? state : belief, arms.belief);
    const Reals one = rows.load(arms.p.p11_passive), other = rows.load(arms.p.p01_active);
    const Mask ordered = hn::And(rows.load(arms.p.p01_passive) < lesser(one, other),
                                 rows.load(arms.p.p11_active) > greater(one, other));
    natural += hn::CountTrue(reals, rows.only_real(ordered));
  });
  return arms.count - natural;
}

std::uint64_t advance_passive(const TwoStateRows& columns, const std::int32_t* luck,
                              Before& before) {
  double *old_belief = before.belief.data(), *old_state = before.state.data();
  const TwoStateRows arms = columns;
  Reals reward = all(0);
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const Reals p01 = rows.load(arms.p.p01_passive), p11 = rows.load(arms.p.p11_passive);
    const Reals belief = rows.load(arms.belief), state = rows.load(arms.state);
    const Mask good = state > all(0);
    reward = reward + rows.real_or_zero(state);
    rows.store(belief, old_belief);
    rows.store(state, old_state);
    rows.store(hn::IfThenElseZero(units(rows.load(luck)) < hn::IfThenElse(good, p11, p01), all(1)),
               arms.state);
    rows.store(p01 + belief * (p11 - p01), arms.belief);
  });
  for (std::size_t row = 0; row < arms.count; ++row) --arms.horizon[row];
  return static_cast<std::uint64_t>(hn::GetLane(hn::SumOfLanes(reals, reward)));
}

void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days) {
  with_digits(days, gain.size(), [&](auto digits) SRMAB_LANES_BODY {
    for_rows(gain.size(), [&](auto rows) SRMAB_LANES_BODY {
      rows.store(rows.load(gain.data()) * geometric_sum(rows.load(dp), rows.load(days), digits),
                 gain.data());
    });
  });
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(start_arms);
HWY_EXPORT(advance_passive);
HWY_EXPORT(accumulate_gains);

std::uint64_t start_arms(const TwoStateRows& arms, std::uint64_t stream, double initial_belief,
                         bool observed) {
  return HWY_DYNAMIC_DISPATCH(start_arms)(arms, stream, initial_belief, observed);
}

std::uint64_t advance_passive(const TwoStateRows& arms, const Luck& luck, Before& before) {
  return HWY_DYNAMIC_DISPATCH(advance_passive)(arms, luck.data(), before);
}

void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days) {
  HWY_DYNAMIC_DISPATCH(accumulate_gains)(gain, dp, days);
}

}  // namespace srmab
#endif
