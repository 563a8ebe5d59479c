#include <bit>

#include "simulation/intake.hpp"
#include "support/arms.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

// The best expected benefit of any policy, by trying every choice in every joint belief.
class BruteForce {
 public:
  explicit BruteForce(const TrialContext& trial) : world_(*trial.world) {
    ArrivalFeed feed(trial);
    while (const auto batch = feed.next()) {
      ArmStore store(world_.arms->columns().widths());
      const ArmRows rows = store.append(batch->count);
      draw_arms(trial, *batch, rows);
      for (std::size_t i = 0; i < rows.count; ++i) {
        const auto p = TwoStateRows::of(rows).p.get(i);
        arms_.push_back(
            {{p[0], p[1]}, {p[2], p[3]}, two_state(world_).initial_belief, rows.horizon[i]});
        first_days_.push_back(batch->day);
      }
    }
  }

  double best_benefit() { return total(true) - total(false); }

 private:
  using Beliefs = std::vector<double>;
  static constexpr double absent = -1;

  double total(bool may_pull) {
    may_pull_ = may_pull;
    known_.clear();
    return overnight(-1, Beliefs(arms_.size(), absent), 0, 0);
  }

  double value(int day, const Beliefs& beliefs) {
    if (day == world_.days) return 0;
    if (const auto found = known_.find({day, beliefs}); found != known_.end()) return found->second;
    unsigned present = 0;
    double reward = 0, best = 0;
    for (std::size_t i = 0; i < beliefs.size(); ++i) {
      if (beliefs[i] == absent) continue;
      present |= 1U << i;
      reward += beliefs[i];
    }
    const auto budget =
        may_pull_ ? world_.budget.on(day, static_cast<unsigned>(std::popcount(present))) : 0;
    for (unsigned pulls = 0; pulls <= present; ++pulls)
      if ((pulls & ~present) == 0 && static_cast<unsigned>(std::popcount(pulls)) <= budget)
        best = std::max(best, overnight(day, beliefs, pulls, 0));
    return known_[{day, beliefs}] = reward + best;
  }

  // The expectation over what becomes of arm i and those after it.
  double overnight(int day, Beliefs beliefs, unsigned pulls, std::size_t i) {
    if (i == arms_.size()) return value(day + 1, beliefs);
    const TestArm& arm = arms_[i];
    const double b = beliefs[i];
    const auto with = [&](double belief) {
      beliefs[i] = belief;
      return overnight(day, beliefs, pulls, i + 1);
    };
    const auto with_chance = [&](double q) {
      return two_state(world_).full_observation ? q * with(1) + (1 - q) * with(0) : with(q);
    };
    if (first_days_[i] == day + 1) return with_chance(arm.belief);
    if (b == absent || day == first_days_[i] + arm.horizon) return with(absent);
    const double staying = (pulls >> i & 1U) != 0 ? b * with_chance(arm.active[1]) +
                                                        (1 - b) * with_chance(arm.active[0])
                                                  : with_chance(arm.drift(b));
    return world_.dropout > 0 ? (1 - world_.dropout) * staying + world_.dropout * with(absent)
                              : staying;
  }

  const World& world_;
  std::vector<TestArm> arms_;
  std::vector<int> first_days_;
  bool may_pull_ = false;
  std::map<std::pair<int, Beliefs>, double> known_;
};

Point small_world(std::vector<std::string> changes) {
  changes.insert(changes.begin(),
                 {"days=5", "budget=1", "lifetime={min: 2, max: 5}", "initial_belief=0.7",
                  "arrivals={type: cohort, size: 2, every: 3}"});
  return point_with(changes);
}

}  // namespace

TEST_CASE("the bound is never below the true optimum", "[bound]") {
  const Point point = small_world(
      {GENERATE("observation=on_pull", "observation=full"), GENERATE("dropout=0", "dropout=0.2"),
       GENERATE("budget=1", "budget=[1, 0, 2]", "budget={fraction: 0.5}"),
       GENERATE("seed=2", "arrivals={type: cohort, size: 3}",
                "population={type: groups, groups: [{p01_passive: &p {min: 0, max: 1}, "
                "p11_passive: *p, p01_active: *p, p11_active: *p}]}")});
  for (std::uint64_t trial = 0; trial < 3; ++trial) {
    const double best = BruteForce({&point.world, trial}).best_benefit(),
                 bound = upper_bound({&point.world, trial}).benefit;
    CAPTURE(point.resolved_json, trial);
    REQUIRE(bound >= best - 1e-9);
    REQUIRE(bound <= 1.5 * best + 0.02);
  }
}

TEST_CASE("where the budget never binds, or is 0, the bound is the optimum", "[bound]") {
  const Point point = small_world({GENERATE("observation=on_pull", "observation=full"),
                                   GENERATE("dropout=0", "dropout=0.2"),
                                   GENERATE("budget=9", "budget=0", "budget=[9, 0]")});
  for (std::uint64_t trial = 0; trial < 3; ++trial)
    REQUIRE(upper_bound({&point.world, trial}).benefit ==
            Approx(BruteForce({&point.world, trial}).best_benefit()).margin(1e-9));
}

TEST_CASE("a search returns the prices that prove its bound, wherever it stops", "[bound]") {
  const auto arms = random_arms(1, 30, Draw::natural, 0, 7);
  const ArmColumns columns(arms);
  const std::vector<double> budget(8, 3);
  const srmab_market market{columns.view(), nullptr, nullptr, budget.size(), budget.data(), 0, 0};
  const auto search = [&](std::vector<double> prices, int rounds) {
    double bound = 0, again = 0;
    detail::throw_if(srmab_fit_prices(&market, rounds, 0.1, nullptr, prices.data(), &bound));
    detail::throw_if(srmab_fit_prices(&market, 0, 0.1, nullptr, prices.data(), &again));
    REQUIRE(again == bound);  // the prices returned are those that prove it
    return bound;
  };
  const std::vector<double> free(8, 0), negative(8, -1);
  CHECK(search(negative, 0) == search(free, 0));
  CHECK(search(free, 3) <= search(free, 0));
  CHECK(search(free, 300) < search(free, 3));
}

TEST_CASE("no policy's mean benefit passes the bound under dropout", "[bound]") {
  const Point point =
      point_with({"arrivals={type: cohort, size: 100}",
                  "population={type: table, file: arms.csv, draw: in_order}", "dropout=0.1",
                  "trials=400", GENERATE("observation=on_pull", "observation=full")});
  const Moments benefit = run_trials(point).benefit;
  const double bound = upper_bound({&point.world, 0}).benefit;
  CHECK(benefit.mean() < bound + 4 * benefit.standard_error());
  CHECK(benefit.mean() > 0.95 * bound);
}

}  // namespace srmab::test
