#include "index/two_state/rankers/pull_ranges.hpp"

#include <algorithm>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "index/two_state/rankers/pull_ranges.cpp"
#include <hwy/foreach_target.h>

#include "index/two_state/solves/period_detector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

static_assert(levels % lanes == 0);

// An interval of beliefs, as offsets from rest. It starts a little wider than [0, 1].
struct Range {
  Reals low, high;

  explicit HWY_INLINE Range(Reals rest) : low(all(-1e-6) - rest), high(all(1 + 1e-6) - rest) {}

  // Keeps the offsets at which constant + slope * offset is above 0.
  HWY_INLINE void narrow(Reals constant, Reals slope, Mask open) {
    const Reals edge = hn::Neg(constant) / hn::IfThenElse(slope == all(0), all(1e-200), slope);
    const Mask falls = slope < all(0);
    low = hn::IfThenElse(hn::AndNot(falls, open), greater(low, edge), low);
    high = hn::IfThenElse(hn::And(falls, open), lesser(high, edge), high);
  }
};

// Where pulling on the day added last beats never pulling, and every wait.
HWY_INLINE Range range_on_pull(const Recursion& solve, Mask open) {
  const int now = solve.horizon();
  const Reals pull = solve.read(now, Recursion::at_rest) - all(indifference);
  const Reals slope = solve.read(now, Recursion::slope);
  Range range(solve.rest);
  range.narrow(pull, slope, open);
  Reals discount = solve.beta, shrunk = solve.shrink;
  for (int at = now - 1; at >= 0 && any(open);) {
    for (int i = 0; i < waits_per_check; ++i, --at) {
      range.narrow(pull - discount * solve.read(at, Recursion::at_rest),
                   slope - shrunk * solve.read(at, Recursion::slope), open);
      discount = discount * solve.beta;
      shrunk = shrunk * solve.shrink;
    }
    const Reals lead = pull - discount * solve.read(at, Recursion::best_at_rest),
                left = hn::Abs(shrunk);
    const Mask moving = solve.steepest() * left > all(negligible);
    range.narrow(lead, slope, hn::AndNot(moving, open));
    const auto may_lose = [&](Reals offset) SRMAB_LANES_BODY {
      return lead + slope * offset < solve.reach(offset) * left;
    };
    open = hn::And(hn::And(open, hn::And(moving, range.low < range.high)),
                   hn::Or(may_lose(range.low), may_lose(range.high)));
    shrunk = hn::IfThenElseZero(moving, shrunk);  // denormals are slow
  }
  return range;
}

// How many horizons were solved for a level, and the period with which the last of them repeat.
struct Extent {
  std::size_t count = 0, period = 0;
};

// Fills the levels from `first` on, as many as there are lanes.
class RungWriter {
 public:
  RungWriter(std::vector<PullRanges::Day>& days, Extent* extents, std::size_t first)
      : days_(&days), extents_(extents + first), first_(first) {}

  HWY_INLINE void write(int horizon, Reals low, Reals high, Mask open, Reals period) {
    const auto at = static_cast<std::size_t>(horizon);
    if (at == days_->size()) days_->emplace_back();
    hn::StoreU(low, reals, (*days_)[at].low.data() + first_);
    hn::StoreU(high, reals, (*days_)[at].high.data() + first_);
    count_ = hn::IfThenElse(open, all(horizon + 1), count_);
    period_ = hn::IfThenElse(open, period, period_);
  }

  HWY_INLINE void finish() const {
    for (std::size_t lane = 0; lane < lanes; ++lane)
      extents_[lane] = {static_cast<std::size_t>(hn::ExtractLane(count_, lane)),
                        static_cast<std::size_t>(hn::ExtractLane(period_, lane))};
  }

 private:
  Reals count_ = all(0), period_ = all(0);
  std::vector<PullRanges::Day>* days_;
  Extent* extents_;
  std::size_t first_;
};

HWY_INLINE void solve_on_pull(const ArmLanes& arm, double discount, Reals subsidy, int longest,
                              RungWriter& writer) {
  Buffer<double> scratch;
  HiddenRecursion solve(arm, discount, longest, scratch);
  PeriodDetector detector;
  Mask open = hn::FirstN(reals, lanes);
  for (int horizon = 0; horizon <= longest && any(open); ++horizon) {
    solve.add_day(subsidy);
    solve.solve_heads(open);
    const Range range = range_on_pull(solve, open);
    if (detector.is_due(solve)) detector.look(solve, open, all(0));
    const Reals period = detector.period;
    writer.write(horizon, range.low + solve.rest, range.high + solve.rest, open, period);
    open = period == all(0);
  }
}

HWY_INLINE void solve_observed(const ArmLanes& arm, double discount, Reals subsidy, int longest,
                               RungWriter& writer) {
  ObservedRecursion solve;
  for (int horizon = 0; horizon <= longest && any(solve.changing); ++horizon) {
    const Mask open = solve.changing;
    Range range(all(0));
    range.narrow(arm.effect0() * solve.spread - subsidy - all(indifference),
                 (arm.effect1() - arm.effect0()) * solve.spread, open);
    solve.add_day(arm, all(discount), subsidy, open);
    writer.write(horizon, range.low, range.high, open, hn::IfThenZeroElse(solve.changing, all(1)));
  }
}

// Gives all levels one length and one period, and nests their ranges.
inline void align(PullRanges& ranges, const std::array<Extent, levels>& extents, std::size_t most) {
  std::size_t period = 1;
  for (const Extent& extent : extents) period = std::min(std::lcm(period, extent.period), most);
  const std::size_t count = ranges.days.size() + period - 1;
  ranges.period = period > 0 && count < most ? period : 0;
  ranges.days.resize(ranges.period > 0 ? count : most);
  ranges.days.shrink_to_fit();
  for (std::size_t level = 0; level < levels; ++level)
    for (std::size_t at = extents[level].count; at < ranges.days.size(); ++at) {
      const PullRanges::Day& like = ranges.days[at - extents[level].period];
      ranges.days[at].low[level] = like.low[level];
      ranges.days[at].high[level] = like.high[level];
    }
  for (PullRanges::Day& day : ranges.days)
    for (std::size_t level = 1; level < levels; ++level) {
      day.low[level] = std::max(day.low[level], day.low[level - 1]);
      day.high[level] = std::min(day.high[level], day.high[level - 1]);
    }
}

void pull_ranges(const ArmType& type, const srmab_model& model, const SubsidyGrid& grid,
                 std::int32_t longest, PullRanges& ranges) {
  const double any_belief = 0;
  const ArmLanes arm({1, type.data(), &type[1], &type[2], &type[3], &any_belief, &longest},
                     Rows<true>{0, 1});
  ranges.days.reserve(static_cast<std::size_t>(std::min(longest + 1, 256)));
  std::array<Extent, levels> extents;
  for (std::size_t first = 0; first < levels; first += lanes) {
    RungWriter writer(ranges.days, extents.data(), first);
    const Reals subsidy = hn::LoadU(reals, grid.data() + first);
    if (model.full_observation != 0)
      solve_observed(arm, model.discount, subsidy, longest, writer);
    else
      solve_on_pull(arm, model.discount, subsidy, longest, writer);
    writer.finish();
  }
  align(ranges, extents, static_cast<std::size_t>(longest) + 1);
}

void bucket_indices(const srmab_arms& columns, std::span<const std::uint32_t> rows,
                    const std::uint8_t* type, const PullRanges* const* ranges, std::uint8_t* bucket,
                    std::size_t* above) {
  const srmab_arms arms = columns;
  Bits counts[levels / lanes];  // GCC on ARM cannot inline a std::array's constructor
  for (Bits& count : counts) count = hn::Zero(bits);
  for (const std::uint32_t row : rows) {
    const PullRanges& own = *ranges[type[row]];
    const PullRanges::Day& day =
        own.days[folded(static_cast<std::size_t>(arms.horizon[row]), own.days.size(), own.period)];
    const Reals belief = all(arms.belief[row]);
    std::size_t climbed = 0;
    for (std::size_t part = 0; part < levels / lanes; ++part) {
      const Mask pays = hn::And(belief > hn::LoadU(reals, day.low.data() + part * lanes),
                                belief < hn::LoadU(reals, day.high.data() + part * lanes));
      climbed += hn::CountTrue(reals, pays);
      counts[part] = counts[part] - hn::BitCast(bits, hn::VecFromMask(reals, pays));
    }
    *bucket++ = static_cast<std::uint8_t>(climbed);
  }
  for (std::size_t level = 0; level < levels; ++level)
    above[level] = hn::ExtractLane(counts[level / lanes], level % lanes);
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(pull_ranges);
HWY_EXPORT(bucket_indices);

PullRanges pull_ranges(const ArmType& type, srmab_model model, const SubsidyGrid& grid,
                       std::int32_t longest) {
  PullRanges ranges;
  HWY_DYNAMIC_DISPATCH(pull_ranges)(type, model, grid, longest, ranges);
  return ranges;
}

std::array<std::size_t, levels> bucket_indices(const srmab_arms& arms,
                                               std::span<const std::uint32_t> rows,
                                               const std::uint8_t* type,
                                               const PullRanges* const* ranges,
                                               std::uint8_t* bucket) {
  std::array<std::size_t, levels> above{};
  HWY_DYNAMIC_DISPATCH(bucket_indices)(arms, rows, type, ranges, bucket, above.data());
  return above;
}

}  // namespace srmab
#endif
