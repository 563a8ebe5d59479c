#include "simulation/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/kernels.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

void draw_uniform(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Probabilities& columns) {
  const Probabilities out = columns;
  const std::array streams{srmab_random_bits(stream, 0), srmab_random_bits(stream, 1),
                           srmab_random_bits(stream, 2), srmab_random_bits(stream, 3)};
  for_rows(ids.size(), [&](auto rows) SRMAB_LANES_BODY {
    const Bits id = rows.load(ids.data());
    const Reals a = to_units(random_bits(streams[0], id)),
                b = to_units(random_bits(streams[1], id));
    const Reals c = to_units(random_bits(streams[2], id)),
                d = to_units(random_bits(streams[3], id));
    const Reals low1 = hn::Min(a, b), high1 = hn::Max(a, b), low2 = hn::Min(c, d),
                high2 = hn::Max(c, d);
    const Reals middle1 = hn::Max(low1, low2), middle2 = hn::Min(high1, high2);
    // Whether a < b is a fair coin, and independent of the four sorted values.
    const Mask swap = a < b;
    rows.store(hn::Min(low1, low2), out.p01_passive);
    rows.store(hn::IfThenElse(swap, middle1, middle2), out.p11_passive);
    rows.store(hn::IfThenElse(swap, middle2, middle1), out.p01_active);
    rows.store(hn::Max(high1, high2), out.p11_active);
  });
}

// Sets each arm's state to 1 with its chance, and returns the states.
template <class R>
HWY_INLINE Reals draw_states(const ArmRows& arms, R rows, std::uint64_t stream, Reals chance) {
  const Mask good = to_units(random_bits(stream, rows.load(arms.id))) < chance;
  const Reals state = hn::IfThenElseZero(good, all(1));
  rows.store(hn::DemoteTo(ints, state), arms.state);
  return state;
}

std::uint64_t start_arms(const ArmRows& columns, std::uint64_t stream, double initial_belief,
                         bool observed) {
  const ArmRows arms = columns;
  std::uint64_t natural = 0;
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const Reals state = draw_states(arms, rows, stream, all(initial_belief));
    rows.store(observed ? state : all(initial_belief), arms.belief);
    const Reals one = rows.load(arms.p.p11_passive), other = rows.load(arms.p.p01_active);
    const Mask ordered = hn::And(rows.load(arms.p.p01_passive) < hn::Min(one, other),
                                 rows.load(arms.p.p11_active) > hn::Max(one, other));
    natural += hn::CountTrue(reals, rows.only_real(ordered));
  });
  return arms.count - natural;
}

std::uint64_t advance_passive(const ArmRows& columns, std::uint64_t stream, bool observed) {
  const ArmRows arms = columns;
  std::uint64_t reward = 0;
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const Reals p01 = rows.load(arms.p.p01_passive), p11 = rows.load(arms.p.p11_passive);
    const Mask good = hn::PromoteTo(reals, rows.load(arms.state)) > all(0);
    reward += hn::CountTrue(reals, rows.only_real(good));
    const Reals state = draw_states(arms, rows, stream, hn::IfThenElse(good, p11, p01));
    rows.store(observed ? state : p01 + rows.load(arms.belief) * (p11 - p01), arms.belief);
    rows.store(rows.load(arms.horizon) - hn::Set(ints, 1), arms.horizon);
  });
  return reward;
}

void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days) {
  const int digits = digits_needed(days, gain.size());
  for_rows(gain.size(), [&](auto rows) SRMAB_LANES_BODY {
    rows.store(rows.load(gain.data()) * geometric_sum(rows.load(dp), rows.load(days), digits),
               gain.data());
  });
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(draw_uniform);
HWY_EXPORT(start_arms);
HWY_EXPORT(advance_passive);
HWY_EXPORT(accumulate_gains);

void draw_uniform(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Probabilities& out) {
  HWY_DYNAMIC_DISPATCH(draw_uniform)(stream, ids, out);
}

std::uint64_t start_arms(const ArmRows& arms, std::uint64_t stream, double initial_belief,
                         bool observed) {
  return HWY_DYNAMIC_DISPATCH(start_arms)(arms, stream, initial_belief, observed);
}

std::uint64_t advance_passive(const ArmRows& arms, std::uint64_t stream, bool observed) {
  return HWY_DYNAMIC_DISPATCH(advance_passive)(arms, stream, observed);
}

void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days) {
  HWY_DYNAMIC_DISPATCH(accumulate_gains)(gain, dp, days);
}

}  // namespace srmab
#endif
