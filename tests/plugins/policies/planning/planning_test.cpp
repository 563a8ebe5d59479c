// lagrangian, lp_update and ftva on tabular arms.
#include "support/catch.hpp"
#include "support/tabular_cohorts.hpp"

namespace srmab::test {
namespace {

// The reward for an arm and day in the second half of each trial.
Moments settled_reward(const Point& point) {
  Moments mean;
  for (std::uint64_t trial = 0; trial < point.trials; ++trial) {
    const std::vector<double> course = run_trial(point, trial).detail;
    double arm_days = 0, reward = 0;
    for (std::size_t at = course.size() / 4 * 2; at < course.size(); at += 2) {
      arm_days += course[at];
      reward += course[at + 1];
    }
    mean.add(reward / arm_days);
  }
  return mean;
}

// For each policy, in percent of the bound.
std::map<std::string, double> losses_of(const Point& point) {
  double bound = 0;
  for (std::uint64_t trial = 0; trial < point.trials; ++trial)
    bound += upper_bound({&point.world, trial}).benefit / static_cast<double>(point.trials);
  std::map<std::string, double> losses;
  for (std::size_t policy = 0; policy < point.policies.size(); ++policy)
    losses[point.policies[policy].label] =
        100 * (1 - run_trials(point, policy).benefit.mean() / bound);
  return losses;
}

class SpendAudit : public Watcher {
 public:
  explicit SpendAudit(const World& world) : world_(world) {}

  int days_over = 0, days_short = 0;

  void decided(std::int32_t day, const ArmRows& arms, const double* /*scores*/,
               const Actions& actions) override {
    const auto costs = [&](std::size_t row) -> const std::vector<double>& {
      return tabular(world_).list().models[TabularRows::of(arms).model[row]]->cost;
    };
    double spent = 0, capacity = 0;
    for (std::size_t i = 0; i < actions.size(); ++i)
      spent += costs(actions.rows[i])[actions.action(i)];
    for (std::size_t row = 0; row < arms.count; ++row)
      capacity += *std::max_element(costs(row).begin(), costs(row).end());
    const auto budget = static_cast<double>(world_.budget.on(day, arms.count));
    days_over += spent > budget + 1e-9 ? 1 : 0;
    days_short += spent < std::min(budget, capacity) ? 1 : 0;
  }

 private:
  const World& world_;
};

// Three actions that lose more for more, at these costs.
std::string harmful_arms(const std::string& second, const std::string& third) {
  return fmt::format(
      "population={{type: tabular, actions: [{{transitions: [[0.9, 0.1], [0.3, 0.7]], rewards: [0, "
      "1]}}, {{transitions: [[0.2, 0.8], [0.6, 0.4]], rewards: [-0.5, 0], cost: {}}}, "
      "{{transitions: [[0, 1], [0.1, 0.9]], rewards: [-0.2, 0.4], cost: {}}}]}}",
      second, third);
}

}  // namespace

TEST_CASE("long-run rewards on the benchmarks are the reference's", "[planning]") {
  const ReferenceRows answers("benchmark_values.csv", "problem");
  int checked = 0;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const std::string problem = answers.text(i, "problem"), arms = answers.text(i, "arms");
    if (arms != "100" && (arms != "1000" || problem != "cycling2")) continue;
    const bool plans = answers.text(i, "policy").starts_with("lp_update");
    const Point point =
        point_with({reference_population("benchmark_", problem), "budget_rule=exactly",
                    "lifetime=9999", "budget={fraction: " + answers.text(i, "budget_share") + "}",
                    "arrivals={type: cohort, size: " + arms + "}", plans ? "trials=4" : "trials=8",
                    plans           ? "days=120"
                    : arms == "100" ? "days=2000"
                                    : "days=300",
                    plans ? "policies=[{type: lp_update, window: 10}]"
                          : "policies=[" + answers.text(i, "policy") + "]"});
    const Moments reward = settled_reward(point);
    const double expected = answers.real(i, "reward_per_arm");
    CAPTURE(problem, arms, answers.text(i, "policy"), expected, reward.mean(),
            reward.standard_error());
    // The reference's window ends in nothing, so ours may do better.
    CHECK((agrees(reward, expected, answers.real(i, "se")) || (plans && reward.mean() > expected)));
    ++checked;
  }
  CHECK(checked == 26);
}

TEST_CASE("long-run values let a short window see to the conveyor's end", "[planning]") {
  const Point point =
      point_with({reference_population("benchmark_", "conveyor_nudged"), "budget_rule=exactly",
                  "lifetime=9999", "budget=500", "arrivals={type: cohort, size: 1000}", "days=400",
                  "trials=2", "policies=[{type: lp_update, window: 10}]"});
  CHECK(settled_reward(point).mean() > 0.011);  // a plain window of 10 days earns 0.0017
}

TEST_CASE("lp_update is near the bound where every index loses", "[planning]") {
  const auto stream = losses_of(
      point_with({reference_population("benchmark_", "cycling2"), "days=60", "lifetime=20",
                  "trials=4", "arrivals={type: deterministic, per_day: 60}",
                  "budget={fraction: 0.4}", "policies=[whittle, exact, lp_update]"}));
  CHECK(stream.at("whittle") > 4);
  CHECK(stream.at("exact") > 4);
  CHECK(std::abs(stream.at("lp_update")) < 0.7);

  const auto cohort = losses_of(point_with(
      {reference_population("benchmark_", "ghosh"), "population.start=[0.5, 0, 0.5, 0, 0]",
       "days=10", "lifetime=10", "trials=50", "arrivals={type: cohort, size: 1200}", "budget=360",
       "policies=[exact, lagrangian, lp_update]"}));
  CHECK(cohort.at("exact") == Approx(17).margin(2));
  CHECK(cohort.at("lagrangian") < 7);
  CHECK(std::abs(cohort.at("lp_update")) < 0.5);
}

TEST_CASE("on a steady stream, plans and the exact index are all near the bound", "[planning]") {
  const auto losses = losses_of(
      point_with({reference_population("", GENERATE("dense5", "ladder6")), "days=25", "lifetime=5",
                  "trials=20", "arrivals={type: deterministic, per_day: 2400}",
                  "budget={fraction: 0.2}", "policies=[exact, lagrangian, lp_update]"}));
  for (const auto& loss : losses) {
    CAPTURE(loss.first);
    CHECK(std::abs(loss.second) < 0.5);
  }
}

TEST_CASE("plans are near the bound with many actions, dropout and idle days", "[planning]") {
  const auto losses = losses_of(point_with(
      {reference_population("multi_", ""), "days=14", "lifetime={min: 3, max: 8}", "dropout=0.05",
       "arrivals={type: poisson, per_day: 2000}", "budget=[3000, 3000, 3000, 0, 0]", "trials=4",
       "policies=[lagrangian, lp_update]"}));
  CHECK(std::abs(losses.at("lagrangian")) < 1.5);
  CHECK(std::abs(losses.at("lp_update")) < 1.5);
}

TEST_CASE("plans never overspend, and spend an exact budget in full", "[planning]") {
  const auto audit = [](std::vector<std::string> changes, const std::string& others = "") {
    changes.insert(changes.end(),
                   {"dropout=0.1", "budget=[7, 0, 33, 500]",
                    "policies=[lagrangian, lp_update, {type: lp_update, window: 1, label: brief}" +
                        others + "]"});
    const Point point = point_with(changes);
    SpendAudit watcher(point.world);
    for (std::size_t policy = 0; policy < point.policies.size(); ++policy)
      run_trial(point, 0, policy, &watcher);
    CHECK(watcher.days_over == 0);
    return watcher.days_short;
  };
  CHECK(audit({harmful_arms("1", "2"), "budget_rule=exactly"}) == 0);
  CHECK(audit({harmful_arms("2", "1"), "budget_rule=exactly"}) == 0);
  CHECK(audit({harmful_arms("1", "0"), "budget_rule=exactly"}) == 0);
  CHECK(audit({harmful_arms("0.1", "0.7")}) > 0);
  CHECK(audit({reference_population("", ""), "budget_rule=exactly", "days=8"}, ", ftva") == 0);
}

TEST_CASE("ftva solves again when the budget moves", "[planning]") {
  const Point point = point_with(
      {"population={type: tabular, actions: [{transitions: &p [[1, 0], [0, 1]], rewards: [0, 0]}, "
       "{transitions: *p, rewards: [1, 1]}]}",
       "policies=[ftva]", "arrivals={type: cohort, size: 100}", "lifetime=20", "budget=[0, 100]"});
  CHECK(run_trial(point, 0).reward == 10 * 100);
}

TEST_CASE("planners refuse what has no meaning for them", "[planning]") {
  const auto refusal = [](const std::vector<std::string>& changes) {
    return refusal_of([&] { point_with(changes); });
  };
  CHECK(contains(refusal({reference_population("multi_", ""), "policies=[ftva]"}), "two actions"));
  CHECK(
      contains(refusal({reference_population("", ""), "policies=[{type: lagrangian, sample: 9}]"}),
               "sample"));
  CHECK(contains(refusal({"policies=[lp_update]"}), "tabular"));
}

}  // namespace srmab::test
