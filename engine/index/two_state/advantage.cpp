// Values here are what an arm earns beyond never being pulled again. That of pulling now is linear
// in the belief, and that of any belief is the best of waiting u days and then pulling.
#include "index/two_state/advantage.hpp"

#include <cmath>
#include <span>

#include "vector/buffer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "index/two_state/advantage.cpp"
#include <hwy/foreach_target.h>

#include "vector/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

constexpr double impossible = -1e300;
constexpr double negligible = 1e-13;
constexpr int waits_per_check = 4;

// The value of a pull on each day, counted back from the last: at_rest + slope * (belief - rest).
class PullValues {
 public:
  HWY_INLINE PullValues(Buffer<double>& scratch, int days, Reals dp, Reals beta)
      : rows_(scratch.fit(stride * static_cast<std::size_t>(days + waits_per_check))),
        shrink_(beta * dp),
        beta_(beta) {
    for (int i = 0; i < waits_per_check; ++i) push(all(impossible), all(0));
  }

  HWY_INLINE void push(Reals at_rest, Reals slope) {
    best_at_rest_ = greater(at_rest, beta_ * best_at_rest_);
    least_slope_ = lesser(least_slope_, slope);
    most_slope_ = greater(most_slope_, slope);
    double* row = rows_ + stride * size_++;
    hn::StoreU(at_rest, reals, row);
    hn::StoreU(slope, reals, row + lanes);
    hn::StoreU(best_at_rest_, reals, row + 2 * lanes);
  }

  // The values, on the day pushed last, of two beliefs given as offsets from rest.
  HWY_INLINE void best_waits(Reals offset0, Reals offset1, Reals& best0, Reals& best1) const {
    const Reals sway = steepest() * greater(hn::Abs(offset0), hn::Abs(offset1));
    const auto reach = [&](Reals offset) SRMAB_LANES_BODY {
      return hn::IfThenElse(shrink_ < all(0), sway,
                            greater(most_slope_ * offset, least_slope_ * offset));
    };
    const Reals reach0 = reach(offset0), reach1 = reach(offset1);

    Reals discount = all(1), shrink = all(1);
    best0 = best1 = all(0);
    Mask open = hn::FirstN(reals, lanes);
    for (const double* row = rows_ + stride * (size_ - 1);
         row >= rows_ + stride * waits_per_check && any(open);) {
      // Nothing here waits for the last check, so that the CPU can run several rounds at once.
      Reals value0 = all(0), value1 = all(0);
      for (int i = 0; i < waits_per_check; ++i, row -= stride) {
        const Reals at_rest = discount * hn::LoadU(reals, row);
        const Reals slope = shrink * hn::LoadU(reals, row + lanes);
        value0 = greater(value0, at_rest + slope * offset0);
        value1 = greater(value1, at_rest + slope * offset1);
        discount = discount * beta_;
        shrink = shrink * shrink_;
      }
      // A lane is done when its beliefs have come to rest, or no longer wait can do better.
      const Reals later = discount * hn::LoadU(reals, row + 2 * lanes), left = hn::Abs(shrink);
      const Mask moving = sway * left > all(negligible);
      const Reals rested = hn::IfThenZeroElse(moving, later);
      best0 = hn::IfThenElse(open, greater(best0, greater(value0, rested)), best0);
      best1 = hn::IfThenElse(open, greater(best1, greater(value1, rested)), best1);
      open = hn::And(hn::And(open, moving),
                     hn::Or(later + reach0 * left > best0, later + reach1 * left > best1));
      shrink = hn::IfThenElseZero(moving, shrink);  // denormals are slow
    }
  }

  // The last `days` pushed, for one lane.
  void copy_lane(std::size_t lane, std::size_t days, Solve& to) const {
    to.days.resize(days);
    to.steepest = hn::ExtractLane(steepest(), lane);
    const double* row = rows_ + stride * (size_ - days) + lane;
    for (Solve::Day& day : to.days) {
      day = {row[0], row[lanes], row[2 * lanes]};

      row += stride;
    }
  }

 private:
  HWY_INLINE Reals steepest() const { return greater(most_slope_, hn::Neg(least_slope_)); }

  static constexpr std::size_t stride = 3 * lanes;
  double* rows_;
  std::size_t size_ = 0;
  Reals shrink_, beta_;
  Reals best_at_rest_ = all(impossible), least_slope_ = all(0), most_slope_ = all(0);
};

// Lanes with shorter horizons start later, so that all end on the same step.
HWY_INLINE int longest_horizon(const ArmLanes& arm) {
  return static_cast<int>(hn::GetLane(hn::MaxOfLanes(reals, arm.days_left())));
}

HWY_NOINLINE void advantage_on_pull(const ArmLanes& arm, const Reals& subsidy, double discount,
                                    Buffer<double>& scratch, std::span<KeptSolves* const> keep,
                                    Reals& out) {
  const Reals one = all(1), beta = all(discount), dp = arm.dp();
  const Reals rest = hn::IfThenElse(dp < one, arm.p01_passive / (one - dp), arm.belief);
  const Reals effect0 = arm.effect0(), tilt = arm.effect1() - effect0;
  const Reals offset0 = arm.p01_active - rest, offset1 = arm.p11_active - rest;
  const Reals days_left = arm.days_left();

  const int longest = longest_horizon(arm);
  PullValues pulls(scratch, longest, dp, beta);
  Reals memory = all(0), head0 = all(0), head1 = all(0);
  for (int ahead = longest; ahead > 0; --ahead) {
    const Mask present = all(ahead) <= days_left;
    const Reals slope = beta * (tilt * memory + (head1 - head0));
    const Reals at_rest = beta * (effect0 * memory + head0) - subsidy + slope * rest;
    pulls.push(hn::IfThenElse(present, at_rest, all(impossible)), slope);
    pulls.best_waits(offset0, offset1, head0, head1);
    memory = hn::IfThenElseZero(present, one + beta * dp * memory);
  }
  Reals passive, same;
  pulls.best_waits(arm.drift() - rest, arm.drift() - rest, passive, same);
  out = beta * (arm.gain() * memory + head0 + arm.belief * (head1 - head0) - passive) - subsidy;

  for (std::size_t lane = 0; lane < keep.size(); ++lane) {
    if (keep[lane] == nullptr) continue;
    Solve& solve =
        hn::ExtractLane(out, lane) > indifference ? keep[lane]->above : keep[lane]->below;
    solve.subsidy = hn::ExtractLane(subsidy, lane);
    solve.rest = hn::ExtractLane(rest, lane);
    pulls.copy_lane(lane, static_cast<std::size_t>(hn::ExtractLane(days_left, lane)), solve);
  }
}

HWY_INLINE Reals advantage_observed(const ArmLanes& arm, Reals subsidy, Reals beta) {
  Reals spread = all(0);  // beta * (V(1) - V(0)) tomorrow
  for (int ahead = longest_horizon(arm); ahead > 0; --ahead) {
    const Reals options = positive_part(arm.effect1() * spread - subsidy) -
                          positive_part(arm.effect0() * spread - subsidy);
    spread = hn::IfThenElseZero(all(ahead) <= arm.days_left(),
                                beta * (all(1) + arm.dp() * spread + options));
  }
  return arm.gain() * spread - subsidy;
}

void advantage(const srmab_arms& arms, const srmab_model& model, const double* subsidy, double* out,
               KeptSolves* const* keep) {
  Buffer<double> scratch;
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const ArmLanes arm(arms, rows);
    Reals value;
    if (model.full_observation != 0)
      value = advantage_observed(arm, rows.load(subsidy), all(model.discount));
    else
      advantage_on_pull(
          arm, rows.load(subsidy), model.discount, scratch,
          keep != nullptr ? std::span(keep + rows.at, rows.count) : std::span<KeptSolves* const>{},
          value);
    rows.store(value, out);
  });
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(advantage);

void advantage(const srmab_arms& arms, srmab_model model, const double* subsidy, double* out,
               KeptSolves* const* keep) {
  HWY_DYNAMIC_DISPATCH(advantage)(arms, model, subsidy, out, keep);
}

}  // namespace srmab
#endif
