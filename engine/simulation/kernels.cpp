#include "simulation/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/kernels.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

// srmab_random_bits at consecutive positions, where its first product is a running sum.
void fill_random_bits(std::uint64_t stream, std::uint64_t first, std::size_t count, void* out) {
  constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  Bits counter = hn::Set(bits, stream) + hn::Iota(bits, first + 1) * hn::Set(bits, golden);
  for (std::size_t at = 0; at < count; at += lanes) {
    Bits z = hn::Xor(counter, hn::ShiftRight<30>(counter)) * hn::Set(bits, 0xBF58476D1CE4E5B9);
    z = hn::Xor(z, hn::ShiftRight<27>(z)) * hn::Set(bits, 0x94D049BB133111EB);
    hn::StoreU(hn::Xor(z, hn::ShiftRight<31>(z)), bits, static_cast<std::uint64_t*>(out) + at);
    counter = counter + hn::Set(bits, golden * lanes);
  }
}

// luck_to_unit, plus `fraction` of the step between one value of luck and the next.
HWY_INLINE Reals units(Ints luck, double fraction = 0) {
  return hn::PromoteTo(reals, luck) * all(0x1p-32) + all(0.5 + fraction * 0x1p-32);
}

void sort_draws(const std::array<Luck, 4>& draws, std::size_t count, const Probabilities& columns) {
  const Probabilities out = columns;
  const std::array from{draws[0].data(), draws[1].data(), draws[2].data(), draws[3].data()};
  for_rows(count, [&](auto rows) SRMAB_LANES_BODY {
    const Ints a = rows.load(from[0]), b = rows.load(from[1]), c = rows.load(from[2]),
               d = rows.load(from[3]);
    const Ints low1 = hn::Min(a, b), high1 = hn::Max(a, b), low2 = hn::Min(c, d),
               high2 = hn::Max(c, d);
    const Ints middle1 = hn::Max(low1, low2), middle2 = hn::Min(high1, high2);
    // Whether a < b is a fair coin, and independent of the four sorted values. The fractions keep
    // the constraints strict when draws are equal.
    const auto swap = a < b;
    rows.store(units(hn::Min(low1, low2), 0.125), out.p01_passive);
    rows.store(units(hn::IfThenElse(swap, middle1, middle2), 0.375), out.p11_passive);
    rows.store(units(hn::IfThenElse(swap, middle2, middle1), 0.625), out.p01_active);
    rows.store(units(hn::Max(high1, high2), 0.875), out.p11_active);
  });
}

void number_arms(const ArmRows& columns, std::uint64_t first_id, std::int32_t horizon,
                 std::int32_t leaves) {
  const ArmRows arms = columns;
  Bits id = hn::Iota(bits, first_id);
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    rows.store(id, arms.id);
    rows.store(hn::Set(ints, horizon), arms.horizon);
    rows.store(hn::Set(ints, leaves), arms.leaves);
    id = id + hn::Set(bits, lanes);
  });
}

std::uint64_t start_arms(const ArmRows& columns, std::uint64_t stream, double initial_belief,
                         bool observed) {
  const ArmRows arms = columns;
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

std::uint64_t advance_passive(const ArmRows& columns, const std::int32_t* luck, Before& before) {
  double *old_belief = before.belief.data(), *old_state = before.state.data();
  const ArmRows arms = columns;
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

HWY_EXPORT(fill_random_bits);
HWY_EXPORT(sort_draws);
HWY_EXPORT(number_arms);
HWY_EXPORT(start_arms);
HWY_EXPORT(advance_passive);
HWY_EXPORT(accumulate_gains);

Luck::Luck(std::uint64_t stream, std::span<const std::uint64_t> ids) {
  if (!ids.empty() && ids.back() - ids.front() + 1 == ids.size()) {
    skipped_ = ids.front() % 2;
    HWY_DYNAMIC_DISPATCH(fill_random_bits)
    (stream, ids.front() / 2, ids.size() / 2 + 1, values_.data());
  } else {
    for (std::size_t i = 0; i < ids.size(); ++i) values_[i] = luck_of(stream, ids[i]);
  }
}

void draw_uniform(std::uint64_t stream, std::span<const std::uint64_t> ids,
                  const Probabilities& out) {
  for (std::size_t at = 0; at < ids.size(); at += rows_per_piece) {
    const auto piece = ids.subspan(at, std::min(rows_per_piece, ids.size() - at));
    const auto draw = [&](std::uint64_t which) {
      return Luck(srmab_random_bits(stream, which), piece);
    };
    HWY_DYNAMIC_DISPATCH(sort_draws)
    ({draw(0), draw(1), draw(2), draw(3)}, piece.size(), out.from(at));
  }
}

void number_arms(const ArmRows& arms, std::uint64_t first_id, std::int32_t horizon,
                 std::int32_t leaves) {
  HWY_DYNAMIC_DISPATCH(number_arms)(arms, first_id, horizon, leaves);
}

std::uint64_t start_arms(const ArmRows& arms, std::uint64_t stream, double initial_belief,
                         bool observed) {
  return HWY_DYNAMIC_DISPATCH(start_arms)(arms, stream, initial_belief, observed);
}

std::uint64_t advance_passive(const ArmRows& arms, const Luck& luck, Before& before) {
  return HWY_DYNAMIC_DISPATCH(advance_passive)(arms, luck.data(), before);
}

void accumulate_gains(std::span<double> gain, const double* dp, const std::int32_t* days) {
  HWY_DYNAMIC_DISPATCH(accumulate_gains)(gain, dp, days);
}

}  // namespace srmab
#endif
