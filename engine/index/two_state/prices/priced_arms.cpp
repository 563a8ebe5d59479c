#include "index/two_state/prices/priced_arms.hpp"

#include <algorithm>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "index/two_state/prices/priced_arms.cpp"
#include <hwy/foreach_target.h>

#include "index/two_state/solves/recursion-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace srmab::HWY_NAMESPACE {

// A vector of the market's rows. Spare lanes repeat the first.
struct PricedLanes {
  ArmLanes arm;
  Reals ends;
  hn::Vec<hn::RebindToSigned<RealTag>> last_day;
  std::size_t first_row, count;
  int longest;
  double survival;
  const double* prices;

  template <class R>
  HWY_INLINE PricedLanes(const srmab_market& market, const double* daily, R rows)
      : arm(market.arms, rows),
        ends(arm.days_left()),
        last_day(hn::PromoteTo(hn::RebindToSigned<RealTag>(),
                               rows.load(market.first_day) + arm.horizon)),
        first_row(rows.at),
        count(rows.count),
        longest(greatest(ends)),
        survival(clamped_discount(1 - market.dropout)),
        prices(daily) {}

  // A pull on the last day gains nothing, and is given no price.
  HWY_INLINE Reals price(int horizon) const {
    if (horizon == 0) return all(0);
    const auto day = last_day - hn::Set(hn::RebindToSigned<RealTag>(), horizon);
    const Reals price = hn::GatherIndex(reals, prices, hn::AndNot(hn::BroadcastSignBit(day), day));
    return lesser(price, all(-impossible));
  }
};

HWY_NOINLINE void gains_of(const PricedLanes& group, bool observed, Buffer<double>& scratch,
                           Reals& gain) {
  if (observed) {
    ObservedRecursion solve;
    for (int horizon = 0; horizon < group.longest; ++horizon)
      solve.add_day(group.arm, all(group.survival), group.price(horizon),
                    all(horizon) < group.ends);
    gain = group.arm.gain() * solve.spread;
    return;
  }
  HiddenRecursion solve(group.arm, group.survival, group.longest, scratch);
  gain = all(0);
  for (int horizon = 0; horizon < group.longest; ++horizon) {
    solve.add_day(group.price(horizon));
    solve.solve_heads(group.ends > all(horizon));
    const Mask ending = group.ends == all(horizon + 1);
    if (any(ending)) gain = hn::IfThenElse(ending, solve.gain(ending), gain);
  }
}

void gains_at_prices(const srmab_market& market, const double* prices, double* gain) {
  Buffer<double> scratch;
  for_rows(market.arms.count, [&](auto rows) SRMAB_LANES_BODY {
    Reals gains;
    gains_of(PricedLanes(market, prices, rows), market.full_observation != 0, scratch, gains);
    rows.store(gains, gain);
  });
}

// Solves a vector of arms, noting their choices, and then follows each arm's choices forwards.
class Planner {
 public:
  Planner(const srmab_market& market, double* demand) : market_(&market), demand_(demand) {}

  HWY_NOINLINE void plan_on_pull(const PricedLanes& group) {
    Choices* days = choices_.fit(static_cast<std::size_t>(group.longest) + 1);
    HiddenRecursion<true> solve(group.arm, group.survival, group.longest, scratch_);
    Wait start = Wait::never();
    Reals shrunk = all(1);
    for (int horizon = 0; horizon <= group.longest; ++horizon) {
      solve.add_day(group.price(horizon));
      if (const Mask ending = group.ends == all(horizon); any(ending)) {
        const Wait wait = solve.best_wait(group.arm.belief - solve.rest, ending);
        start.consider<true>(wait.value, wait.pull_at);
      }
      solve.solve_heads(group.ends > all(horizon));
      hn::StoreU(solve.head0.pull_at, reals, days[horizon].of_state[0].data());
      hn::StoreU(solve.head1.pull_at, reals, days[horizon].of_state[1].data());
      hn::StoreU(shrunk, reals, days[horizon].shrunk.data());
      shrunk = hn::IfThenElseZero(hn::Abs(shrunk) > all(nothing), shrunk * solve.shrink);
    }
    while (std::ssize(staying_) <= group.longest)
      staying_.push_back(staying_.back() > nothing ? staying_.back() * group.survival : 0);
    for (std::size_t lane = 0; lane < group.count; ++lane) {
      value += market_->weight[group.first_row + lane] * hn::ExtractLane(start.value, lane);
      follow_pulls(group, lane, hn::ExtractLane(solve.rest, lane),
                   static_cast<std::size_t>(hn::ExtractLane(start.pull_at, lane)));
    }
  }

  HWY_NOINLINE void plan_observed(const PricedLanes& group) {
    Choices* days = choices_.fit(static_cast<std::size_t>(group.longest) + 1);
    const ArmLanes& arm = group.arm;
    const Reals survival = all(group.survival);
    ObservedRecursion solve;
    Reals bad = all(0), good = all(0);
    for (int horizon = 0; horizon <= group.longest; ++horizon) {
      const Mask present = all(horizon) <= group.ends;
      const Reals price = group.price(horizon), lead = good - bad;
      const Reals net0 = positive_part(arm.effect0() * solve.spread - price);
      const Reals net1 = positive_part(arm.effect1() * solve.spread - price);
      hn::StoreU(net0, reals, days[horizon].of_state[0].data());
      hn::StoreU(net1, reals, days[horizon].of_state[1].data());
      good = hn::IfThenElse(present, survival * (bad + arm.p11_passive * lead) + net1, good);
      bad = hn::IfThenElse(present, survival * (bad + arm.p01_passive * lead) + net0, bad);
      solve.add_day(arm, survival, price, present);
    }
    for (std::size_t lane = 0; lane < group.count; ++lane) {
      value += market_->weight[group.first_row + lane] *
               hn::ExtractLane(bad + arm.belief * (good - bad), lane);
      follow_states(group, lane);
    }
  }

  double value = 0;

 private:
  static constexpr double nothing = 1e-30;  // denormals are slow

  // The plan at one horizon. of_state[s] is the horizon of the next pull if yesterday's pull showed
  // state s. Under full observation it is the net gain of a pull in state s.
  struct Choices {
    std::array<std::array<double, lanes>, 2> of_state;
    std::array<double, lanes> shrunk;  // what so many days leave of an offset from rest
  };
  struct Pulls {
    double all, good;
  };

  void follow_pulls(const PricedLanes& group, std::size_t lane, double rest, std::size_t first) {
    const srmab_arms& arms = market_->arms;
    const std::size_t row = group.first_row + lane;
    const Choices* days = choices_.data();
    const double* staying = staying_.data();
    Pulls* pulls = pulls_.fit(first + 1);
    std::fill_n(pulls, first + 1, Pulls{});
    const auto wait = [&](std::size_t from, std::size_t to, double mass, double offset) {
      const double stays = mass * staying[from - to];
      pulls[to].all += stays;
      pulls[to].good += stays * rest + mass * offset * days[from - to].shrunk[lane];
    };
    const auto own = static_cast<std::size_t>(arms.horizon[row]);
    wait(own, first, market_->weight[row], arms.belief[row] - rest);

    const std::array offset{arms.p01_active[row] - rest, arms.p11_active[row] - rest};
    double* last_day = demand_ + market_->first_day[row] + own;
    for (std::size_t horizon = first; horizon > 0; --horizon) {
      const auto [all, good] = pulls[horizon];
      if (all < nothing) continue;
      *(last_day - horizon) += all;
      const std::array mass{group.survival * (all - good), group.survival * good};
      for (std::size_t state = 0; state < 2; ++state) {
        const auto next = static_cast<std::int64_t>(days[horizon - 1].of_state[state][lane]);
        wait(horizon - 1, static_cast<std::size_t>(next), mass[state], offset[state]);
      }
    }
  }

  void follow_states(const PricedLanes& group, std::size_t lane) {
    const srmab_arms& arms = market_->arms;
    const std::size_t row = group.first_row + lane;
    const std::array passive{arms.p01_passive[row], arms.p11_passive[row]};
    const std::array active{arms.p01_active[row], arms.p11_active[row]};
    std::array mass{market_->weight[row] * (1 - arms.belief[row]),
                    market_->weight[row] * arms.belief[row]};
    double* demand = demand_ + market_->first_day[row];
    for (int horizon = arms.horizon[row]; horizon > 0; --horizon, ++demand) {
      double good = 0;
      for (std::size_t state = 0; state < 2; ++state) {
        const bool pulled = choices_.data()[horizon].of_state[state][lane] > 0;
        *demand += pulled ? mass[state] : 0;
        good += mass[state] * (pulled ? active[state] : passive[state]);
      }
      mass = {group.survival * (mass[0] + mass[1] - good), group.survival * good};
    }
  }

  const srmab_market* market_;
  double* demand_;
  std::vector<double> staying_{1};  // the chance of being there after so many days
  Buffer<double> scratch_;
  Buffer<Choices> choices_;
  Buffer<Pulls> pulls_;
};

double plan_arms(const srmab_market& market, const double* prices, double* demand) {
  Planner planner(market, demand);
  for_rows(market.arms.count, [&](auto rows) SRMAB_LANES_BODY {
    const PricedLanes group(market, prices, rows);
    if (market.full_observation != 0)
      planner.plan_observed(group);
    else
      planner.plan_on_pull(group);
  });
  return planner.value;
}

}  // namespace srmab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace srmab {

HWY_EXPORT(plan_arms);
HWY_EXPORT(gains_at_prices);

double plan_arms(const srmab_market& market, const double* prices, double* demand) {
  return HWY_DYNAMIC_DISPATCH(plan_arms)(market, prices, demand);
}

void gains_at_prices(const srmab_market& market, const double* prices, double* gain) {
  HWY_DYNAMIC_DISPATCH(gains_at_prices)(market, prices, gain);
}

}  // namespace srmab
#endif
