#include "arms/two_state/population/uniform_draws.hpp"

#include "simulation/luck.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "arms/two_state/population/uniform_draws.cpp"
#include <hwy/foreach_target.h>

#include "simulation/luck-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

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

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(sort_draws);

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

}  // namespace srmab
#endif
