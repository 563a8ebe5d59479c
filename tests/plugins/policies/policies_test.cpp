#include <map>
#include <srmab/published_index.hpp>

#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

class PullDays : public Watcher {
 public:
  std::map<std::uint64_t, std::vector<int>> of_arm;

  void decided(std::int32_t day, const ArmRows& arms, const double* /*scores*/,
               const Actions& actions) override {
    const std::span pulled = actions.rows;
    for (const std::uint32_t row : pulled) of_arm[arms.id[row]].push_back(day);
  }
};

Paired second_against_first(const Point& point) {
  Paired paired;
  for (std::uint64_t trial = 0; trial < point.trials; ++trial)
    paired.add(run_trial(point, trial, 1).benefit, run_trial(point, trial, 0).benefit);
  return paired;
}

}  // namespace

TEST_CASE("the published recurrence gives what its authors' program printed", "[policies]") {
  const CsvTable table = reference_table("published_threshold_whittle.csv");
  const auto column = [&](const char* name) { return table.numbers(table.column(name)); };
  const auto p01 = column("p01_passive"), p11 = column("p11_passive"), a01 = column("p01_active"),
             a11 = column("p11_active");
  const auto seen = column("last_seen"), days = column("days_since_pull"),
             expected = column("published_index");
  for (std::size_t i = 0; i < table.rows(); ++i) {
    PublishedChains chains({0, p01[i], p11[i], a01[i], a11[i], 1, 0, 0, {}});
    REQUIRE(chains.index(seen[i] == 1, static_cast<int>(days[i])) ==
            Approx(expected[i]).margin(1e-7));
  }
  CHECK_THROWS_AS(PublishedChains({0, 0.1, 0.8, 0.3, 0.9, 1, 0, 0, {}}).index(true, 0),
                  std::out_of_range);
}

TEST_CASE("on forward, falling arms the published and true indices choose alike", "[policies]") {
  // A new arm is ranked as if just seen, so its belief is set to what that would make it.
  const std::string policy = GENERATE("threshold_whittle", "linear", "logistic");
  const Point point = point_with(
      {"initial_belief=0.9", "trials=3", "lifetime=5", "arrivals.per_day=30",
       "population={type: groups, groups: [{p01_passive: {min: 0.01, max: 0.1}, p11_passive: {min: "
       "0.6, max: 0.8}, p01_active: {min: 0.5, max: 0.7}, p11_active: 0.9}]}",
       fmt::format("policies=[{0}, {{type: {0}, label: p, long_run_index: published}}]", policy)});
  CHECK(second_against_first(point).percent() == Approx(100).margin(1e-9));
}

TEST_CASE("round robin gives every arm of a cohort its turn in the same order", "[policies]") {
  PullDays pulls;
  run_trial(point_with({"arrivals={type: cohort, size: 12}", "budget=3", "lifetime=20",
                        "policies=round_robin"}),
            0, 0, &pulls);
  REQUIRE(pulls.of_arm.size() == 12);
  for (const auto& [id, days] : pulls.of_arm)
    CHECK(days == std::vector{days[0], days[0] + 4, days[0] + 8, days[0] + 12, days[0] + 16});
}

TEST_CASE("index policies leave alone an arm that a pull would harm", "[policies]") {
  const Point point =
      point_with({"population={type: groups, groups: [{p01_passive: 0.4, p11_passive: 0.8, "
                  "p01_active: 0.3, p11_active: 0.7}]}",
                  "policies=[myopic, threshold_whittle, linear, logistic, exact, lagrangian]"});
  for (std::size_t policy = 0; policy < point.policies.size(); ++policy) {
    const Outcome outcome = run_trial(point, 0, policy);
    CHECK(outcome.pulls == 0);
    CHECK(outcome.unnatural_arms == outcome.arms);
  }
}

TEST_CASE("the lagrangian policy reaches the bound of a short cohort, which exact does not",
          "[policies]") {
  const Point point = point_with(
      {"days=5", "trials=5", "budget=100", "arrivals={type: cohort, size: 1000}",
       "policies=[exact, lagrangian]", "population={type: table, file: arms.csv, draw: in_order}",
       GENERATE("observation=on_pull", "observation=full")});
  const Paired paired = second_against_first(point);
  CHECK(paired.percent() > 100.1);
  CHECK(paired.own.mean() > 0.998 * upper_bound({&point.world, 0}).benefit);
}

TEST_CASE("the lagrangian policy draws with exact on a stream, and wins if budgets vary",
          "[policies]") {
  const auto percent = [](const std::string& budget) {
    return second_against_first(
               point_with({"days=14", "trials=4", "lifetime=5", "arrivals.per_day=100",
                           "budget=" + budget, "policies=[exact, lagrangian]",
                           "population={type: table, file: slow_arms.csv}"}))
        .percent();
  };
  CHECK(percent("50") > 99.8);
  CHECK(percent("[70, 70, 70, 70, 70, 0, 0]") > 100.2);
}

TEST_CASE("the lagrangian policy stays near the bound on stays that outlast its plans",
          "[policies]") {
  const Point point =
      point_with({"days=160", "trials=3", "lifetime=120",
                  "arrivals={type: deterministic, per_day: 2}", "policies=[exact, lagrangian]",
                  GENERATE("budget=[30, 30, 30, 30, 30, 0, 0]", "budget=[60, 0, 0]")});
  const Paired paired = second_against_first(point);
  double bound = 0;
  for (std::uint64_t trial = 0; trial < 3; ++trial)
    bound += upper_bound({&point.world, trial}).benefit / 3;
  CHECK(paired.percent() > 101);
  CHECK(paired.own.mean() > 0.99 * bound);
}

}  // namespace srmab::test
