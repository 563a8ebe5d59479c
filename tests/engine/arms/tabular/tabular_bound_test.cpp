#include <map>

#include "support/catch.hpp"
#include "support/tabular_cohorts.hpp"

namespace srmab::test {
namespace {

// The best expected reward of any policy, by trying every choice in every joint state.
class TabularOptimum {
 public:
  TabularOptimum(const World& world, std::vector<CohortMember> arms, bool may_act)
      : world_(world), arms_(std::move(arms)), may_act_(may_act) {}

  double reward() { return overnight(-1, Row(arms_.size(), absent), Row(arms_.size()), 0); }

 private:
  using Row = std::vector<std::size_t>;
  static constexpr std::size_t absent = 99;

  double value(int day, const Row& states) {
    if (day == world_.days) return 0;
    if (const auto found = known_.find({day, states}); found != known_.end()) return found->second;
    std::uint64_t present = 0;
    double capacity = 0;
    for (std::size_t i = 0; i < states.size(); ++i) {
      if (states[i] == absent) continue;
      ++present;
      capacity += *std::max_element(arms_[i].model->cost.begin(), arms_[i].model->cost.end());
    }
    const double budget = may_act_ ? static_cast<double>(world_.budget.on(day, present)) : 0;
    return known_[{day, states}] =
               best(day, states, Row(states.size()), 0, std::min(budget, capacity));
  }

  // Over the actions of arm i and those after it.
  double best(int day, const Row& states, Row actions, std::size_t i, double left) {
    if (left < 0) return -HUGE_VAL;
    if (i == states.size())
      return world_.exact_budget && left > 0 ? -HUGE_VAL : overnight(day, states, actions, 0);
    if (states[i] == absent) return best(day, states, actions, i + 1, left);
    const OwnedModel& model = *arms_[i].model;
    double most = -HUGE_VAL;
    for (actions[i] = 0; actions[i] < model.actions; ++actions[i])
      most = std::max(most, model.reward[states[i] * model.actions + actions[i]] +
                                best(day, states, actions, i + 1, left - model.cost[actions[i]]));
    return most;
  }

  // The expectation over what becomes of arm i and those after it.
  double overnight(int day, Row states, const Row& actions, std::size_t i) {
    if (i == states.size()) return value(day + 1, states);
    const CohortMember& arm = arms_[i];
    const std::size_t state = states[i];
    const auto with = [&](double chance, std::size_t next) {
      states[i] = next;
      return chance > 0 ? chance * overnight(day, states, actions, i + 1) : 0;
    };
    if (arm.arrival == day + 1) return with(1, static_cast<std::size_t>(arm.state));
    if (state == absent || day + 1 == arm.arrival + arm.lifetime) return with(1, absent);
    double sum = with(world_.dropout, absent);
    const OwnedModel& model = *arm.model;
    for (std::size_t next = 0; next < model.states; ++next)
      sum += with((1 - world_.dropout) *
                      model.chance[(state * model.actions + actions[i]) * model.states + next],
                  next);
    return sum;
  }

  const World& world_;
  std::vector<CohortMember> arms_;
  bool may_act_;
  std::map<std::pair<int, Row>, double> known_;
};

double best_tabular_benefit(const Point& point, const std::string& cohort) {
  return TabularOptimum(point.world, cohort_members(cohort), true).reward() -
         TabularOptimum(point.world, cohort_members(cohort), false).reward();
}

}  // namespace

TEST_CASE("the tabular bound is the reference's", "[tabular_bound]") {
  const ReferenceRows answers("lp_bound.csv", "cohort");
  for (std::size_t i = 0; i < answers.size(); ++i) {
    CAPTURE(answers.text(i, "cohort"), answers.text(i, "budget_rule"));
    const Point point =
        cohort_point(answers.text(i, "cohort"), {"budget_rule=" + answers.text(i, "budget_rule")});
    const Outcome bound = upper_bound({&point.world, 0});
    CHECK(bound.benefit ==
          Approx(answers.real(i, "lp_value") - answers.real(i, "never_act_value")).epsilon(1e-8));
    CHECK(bound.warnings.empty());
  }
}

TEST_CASE("tiny cohorts' optima lie between the bound and the policies", "[tabular_bound]") {
  const ReferenceRows answers("optimum.csv", "cohort");
  REQUIRE(answers.size() == 8);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const std::string cohort = answers.text(i, "cohort"), rule = answers.text(i, "budget_rule");
    CAPTURE(cohort, rule);
    Point point = cohort_point(
        cohort, {"budget_rule=" + rule, "trials=100", "policies=[lagrangian, lp_update, exact]"});
    const double never = answers.real(i, "never_act_value");
    const double best = answers.real(i, "optimum") - never;
    CHECK(best_tabular_benefit(point, cohort) == Approx(best).epsilon(1e-9));
    CHECK(upper_bound({&point.world, 0}).benefit > best);
    for (std::size_t policy = 0; policy < 2; ++policy) {
      const Moments benefit = run_trials(point, policy).benefit;
      CHECK(benefit.mean() < best + 4 * benefit.standard_error());
      CHECK(benefit.mean() > 0.9 * best - 4 * benefit.standard_error());
    }
    if (answers.text(i, "exact_index_policy_value").empty()) continue;
    point.trials = 5000;
    const Means exact = run_trials(point, 2);
    CAPTURE(exact.reward.mean(), exact.benefit.mean() + never, exact.benefit.standard_error());
    CHECK(agrees(exact.reward, answers.real(i, "exact_index_policy_value")));
    CHECK(agrees(exact.benefit, answers.real(i, "exact_index_policy_value") - never));
  }
}

TEST_CASE("the tabular bound holds under dropout, fractions and exact budgets", "[tabular_bound]") {
  const std::string cohort = GENERATE("tiny_circulant", "tiny_stream", "tiny_three");
  const Point point =
      cohort_point(cohort, {GENERATE("dropout=0.05", "dropout=0.4"),
                            GENERATE("budget_rule=at_most", "budget_rule=exactly"),
                            GENERATE("budget=2", "budget=[3, 0, 1]", "budget={fraction: 0.5}",
                                     "budget={fraction: 0.8}")});
  CAPTURE(cohort, point.resolved_json);
  CHECK(upper_bound({&point.world, 0}).benefit >= best_tabular_benefit(point, cohort) - 1e-9);
}

TEST_CASE("with many arms the bound is near what forced pulls lose", "[tabular_bound]") {
  // Every pull loses 1, so all policies are alike, and the bound is minus the least spend.
  const Point point = point_with(
      {"population={type: tabular, actions: [{transitions: &p [[1, 0], [0, 1]], rewards: [1, 1]}, "
       "{transitions: *p, rewards: [0, 0]}]}",
       "arrivals={type: cohort, size: 1000}", "lifetime=20", "dropout=0.1", "budget_rule=exactly",
       "trials=100", GENERATE("budget=400", "budget={fraction: 0.3}")});
  const Moments benefit = run_trials(point).benefit;
  const double bound = upper_bound({&point.world, 0}).benefit;
  CHECK(bound > benefit.mean() - 4 * benefit.standard_error());
  CHECK(bound < 0.985 * benefit.mean());
}

TEST_CASE("a large relaxation is searched, and a huge one refused", "[tabular_bound]") {
  const auto stream = [](const char* days, const char* lifetime) {
    return point_with({reference_population("benchmark_", "maternal_a"), days, lifetime,
                       "arrivals={type: deterministic, per_day: 10}", "budget=50", "trials=3"});
  };
  const Point large = stream("days=200", "lifetime=60"),
              huge = stream("days=4000", "lifetime=2000");
  const Outcome bound = upper_bound({&large.world, 0});
  REQUIRE(bound.warnings.size() == 1);
  CHECK(contains(bound.warnings[0], "searched"));
  CHECK(run_trials(large).benefit.mean() == Approx(bound.benefit).epsilon(0.01));
  CHECK(contains(refusal_of([&] { upper_bound({&huge.world, 0}); }), "past the limit"));
}

TEST_CASE("a trial's tabular bound does not depend on the trial before", "[tabular_bound]") {
  const Point point = point_with({reference_population("multi_", ""), "policies=[none]"});
  Point poorer = point;
  poorer.world.budget.cycle = {4};
  const double first = upper_bound({&point.world, 0}).benefit;
  CHECK(upper_bound({&poorer.world, 0}).benefit < first);
  CHECK(upper_bound({&point.world, 1}).benefit != first);
  CHECK(upper_bound({&point.world, 0}).benefit == first);
}

}  // namespace srmab::test
