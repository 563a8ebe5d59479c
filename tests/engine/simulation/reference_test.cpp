// Means from independent simulators; tests/reference/README.md says whose.
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

using Expected = std::vector<std::pair<double, double>>;  // mean and standard error, by policy

void expect(const Point& point, Moments Means::*measure, const Expected& expected) {
  for (std::size_t policy = 0; policy < expected.size(); ++policy) {
    const Moments got = run_trials(point, policy).*measure;
    CAPTURE(point.policies[policy].label, got.mean(), got.standard_error());
    CHECK(agrees(got, expected[policy].first, expected[policy].second));
  }
}

Point cohort(const std::string& table, int size, int days, const std::string& policies,
             int trials) {
  return scenario_from(fmt::format("{{days: {}, trials: {}, budget: {}, policies: {}, arrivals: "
                                   "{{type: cohort, size: {}}}, "
                                   "population: {{type: table, file: {}, draw: in_order}}}}",
                                   days, trials, size / 10, policies, size, table))
      .points.front();
}

}  // namespace

TEST_CASE("one cohort's reward", "[reference]") {
  expect(cohort("arms.csv", 100, 40, "[none, random, myopic]", 1500), &Means::reward,
         {{1186.7, 1.0}, {1366.1, 1.0}, {1513.8, 1.1}});
}

TEST_CASE("the headline stream's benefit", "[reference]") {
  const auto stream = [](const std::string& table) {
    return point_with({"days=25", "trials=200", "budget=100", "lifetime=5",
                       "arrivals={type: deterministic, per_day: 200}",
                       "population={type: table, file: " + table + "}",
                       "policies=[random, myopic, threshold_whittle, linear, logistic, exact]"});
  };
  expect(stream("arms.csv"), &Means::benefit,
         {{733.8, 0.6}, {1547.7, 0.7}, {1450.1, 1.0}, {1800.7, 0.6}, {1822.1, 0.6}, {1828.3, 0.6}});
  expect(stream("slow_arms.csv"), &Means::benefit,
         {{256.0, 0.2}, {315.1, 0.2}, {187.7, 0.2}, {510.1, 0.1}, {505.2, 0.1}, {511.8, 0.1}});
}

TEST_CASE("a large cohort's benefit and bound", "[reference]") {
  const auto [file, days, exact, error, bound] =
      GENERATE(table<std::string, int, double, double, double>(
          {{"arms.csv", 5, 314.23, 0.01, 315.89},
           {"arms.csv", 20, 1699.3, 0.1, 1702.3},
           {"slow_arms.csv", 20, 1469.0, 1.7, 1499.7}}));
  const Point point = cohort(file, 1000, days, "[exact]", 100);
  expect(point, &Means::benefit, {{exact, error}});
  CHECK(upper_bound({&point.world, 0}).benefit == Approx(bound).epsilon(0.001));
}

}  // namespace srmab::test
