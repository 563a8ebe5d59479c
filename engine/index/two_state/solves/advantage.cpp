#include "index/two_state/solves/advantage.hpp"

#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "index/two_state/solves/advantage.cpp"
#include <hwy/foreach_target.h>

#include "index/two_state/solves/period_detector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

HWY_INLINE void copy_lane(const Recursion& from, const PeriodDetector& detector, std::size_t lane,
                          Solve& to) {
  to.period = static_cast<std::size_t>(hn::ExtractLane(detector.period, lane));
  to.drift = hn::ExtractLane(detector.drift, lane);
  to.rest = hn::ExtractLane(from.rest, lane);
  to.steepest = hn::ExtractLane(from.steepest(), lane);
  to.days.resize(static_cast<std::size_t>(from.horizon()) + 1);
  const double* row = from.day(0) + lane;
  for (Solve::Day& day : to.days) {
    day = {row[Recursion::at_rest], row[Recursion::slope], row[Recursion::best_at_rest]};
    row += Recursion::stride;
  }
}

// A periodic lane can end at the next horizon that equals its own, modulo the period.
HWY_INLINE Reals shortened_by_period(Reals ends, Reals periods, int now) {
  std::array<double, lanes> end, period;
  hn::StoreU(ends, reals, end.data());
  hn::StoreU(periods, reals, period.data());
  for (std::size_t lane = 0; lane < lanes; ++lane)
    if (period[lane] > 0 && end[lane] > now)
      end[lane] =
          now + 1 + (static_cast<int>(end[lane]) - now - 1) % static_cast<int>(period[lane]);
  return hn::LoadU(reals, end.data());
}

HWY_NOINLINE void advantage_on_pull(const ArmLanes& arm, const Reals& subsidy, double discount,
                                    Buffer<double>& scratch, std::span<CachedSolves* const> keep,
                                    Reals& out) {
  Reals ends = arm.days_left();
  HiddenRecursion solve(arm, discount, greatest(ends), scratch);
  PeriodDetector detector;
  out = all(0);
  for (int horizon = 0;; ++horizon) {
    Mask ending = ends == all(horizon);
    if (any(ending)) {
      out = hn::IfThenElse(ending, solve.gain(ending) - subsidy, out);
      const Reals error_bound = detector.drift * (arm.days_left() - ends);
      const Mask unclear = hn::And(ending, hn::Abs(out - all(indifference)) < error_bound);
      detector.forget(unclear);
      ends = hn::IfThenElse(unclear, arm.days_left(), ends);
      ending = hn::AndNot(unclear, ending);
    }
    solve.add_day(subsidy);
    for (std::size_t lane = 0; any(ending) && lane < keep.size(); ++lane) {
      if (keep[lane] == nullptr || hn::ExtractLane(ends, lane) != horizon) continue;
      Solve& kept =
          hn::ExtractLane(out, lane) > indifference ? keep[lane]->above : keep[lane]->below;
      copy_lane(solve, detector, lane, kept);
      kept.subsidy = hn::ExtractLane(subsidy, lane);
    }
    const Mask open = ends > all(horizon);
    if (!any(open)) return;
    solve.solve_heads(open);
    if (!detector.is_due(solve)) continue;
    const Mask repays_a_look = ends > all(2 * horizon + 128);
    const Reals lead = keep.empty() ? all(0) : hn::Abs(solve.gain(repays_a_look) - subsidy);
    const Reals drift_that_keeps_the_sign = lead / (all(2) * ends + all(1));
    detector.look(solve, repays_a_look, drift_that_keeps_the_sign);
    ends = shortened_by_period(ends, detector.period, horizon);
  }
}

HWY_INLINE Reals advantage_observed(const ArmLanes& arm, Reals subsidy, Reals beta) {
  ObservedRecursion solve;
  for (int horizon = 0; any(solve.changing); ++horizon)
    solve.add_day(arm, beta, subsidy, hn::And(solve.changing, all(horizon) < arm.days_left()));
  return arm.gain() * solve.spread - subsidy;
}

void advantage(const srmab_arms& arms, const srmab_model& model, const double* subsidy, double* out,
               CachedSolves* const* keep) {
  Buffer<double> scratch;
  for_rows(arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const ArmLanes arm(arms, rows);
    Reals value;
    if (model.full_observation != 0)
      value = advantage_observed(arm, rows.load(subsidy), all(model.discount));
    else
      advantage_on_pull(arm, rows.load(subsidy), model.discount, scratch,
                        keep != nullptr ? std::span(keep + rows.at, rows.count)
                                        : std::span<CachedSolves* const>{},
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
               CachedSolves* const* keep) {
  HWY_DYNAMIC_DISPATCH(advantage)(arms, model, subsidy, out, keep);
}

}  // namespace srmab
#endif
