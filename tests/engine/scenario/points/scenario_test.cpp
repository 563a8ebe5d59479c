#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

const std::string four_lines =
    "days: 10\nbudget: 2\narrivals: {type: poisson, per_day: 3}\npolicies: [myopic, linear]\n";

std::string alias_bomb() {
  std::string text = "x-0: &a0 [x, x, x, x, x, x, x, x, x]\n";
  for (int i = 1; i < 12; ++i)
    text += fmt::format("x-{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n",
                        i, i - 1);
  return text;
}

}  // namespace

TEST_CASE("a bad scenario is refused with its file, line, key and the nearest name", "[scenario]") {
  const auto [extra, message] = GENERATE(table<std::string, std::string>(
      {{"trails: 5", "test.yaml:5: unknown key 'trails'; did you mean 'trials'?"},
       {"days: 11", "test.yaml:5: the key 'days' is repeated"},
       {"trials: many", "test.yaml:5: trials: expected a whole number, but found 'many'"},
       {"trials:", "trials: expected a whole number, but found nothing"},
       {"trials:\u00A05\nseed: 1", "no-break space"},
       {"trials: 2.5", "expected a whole number"},
       {"seed: -1", "seed: -1 is out of range"},
       {"discount: .nan", "discount: expected a number"},
       {"dropout: 1.5", "dropout: 1.5 is out of range; it must be between 0 and 1"},
       {"lifetime: {min: 5, max: 3}", "lifetime.max: 3 is out of range"},
       {"observation: ful", "did you mean 'full'?"},
       {"reference: linar", "did you mean 'linear'?"},
       {"upper_bound: maybe", "expected true or false"},
       {"name: ..", "cannot name a folder"},
       {"population:\n  type: table\n  file: absent.csv", "test.yaml:7: population.file: "},
       {"population: {type: table, file: arms.csv, effect: 0.1}", "no effect is assumed"},
       {"population: {type: groups, groups: [{p01: 0.1}]}",
        "population.groups.0: the key 'p11' is missing"},
       {"population: {type: groups, groups: [{weight: 0, type: uniform}]}", "every weight is 0"},
       {"population: {type: uniform, min_index_ratio: 10000}",
        "fewer than 1 uniform arm in 100,000"},
       {"plugin_path: nowhere", "plugin_path: cannot look for plugins in"},
       {"sweep:\n  - lifetime: [3, 0]", "test.yaml:6: lifetime: 0 is out of range"},
       {"sweep: [{arrivals.per_dya: [1]}]", "did you mean 'per_day'?"},
       {"sweep: [{policies.myopc.x: [1]}]", "did you mean 'myopic'?"},
       {"sweep: [{days: [1, 2], seed: [1]}]", "keys of one axis step together"},
       {"sweep: [{days: [1]}, {days: [2]}]", "'days' is swept twice"},
       {"sweep: [{arrivals.per_day: [9e11]}]", "arrivals.per_day: 9e11 is out of range"},
       {"sweep: [{arrivals.per_day: [9e6]}]", "arms would be held at once on day 5"},
       {"sweep: [{days: &n [1, 2, 3, 4, 5, 6, 7, 8]}, {seed: *n}, {trials: *n}, {budget: *n}, "
        "{lifetime: *n}]",
        "limit of 20,000 points"},
       {"x-a: &a [*a]", "test.yaml:5: this alias is inside its own anchor"},
       {alias_bomb(), "with its aliases expanded"},
       {"x-a: " + std::string(700, '[') + std::string(700, ']'), "nesting is past the limit"},
       {"---\ndays: 3", "a second YAML document"},
       {"description: \"Dropout study\ntrials: 5",
        "test.yaml:5: the quote that opens here is never"},
       {"description: &a !!str 'it''s\n\n  # so\n",
        "test.yaml:5: the quote that opens here is never"},
       {"description: \"a \\\"\nseed: 2", "test.yaml:5: the quote that opens here is never"},
       {"sweep:\n  - name: [a, 'b]\n  - days: [1]",
        "test.yaml:6: the quote that opens here is never"},
       {"description: 'Dropout\ntrials: 5\n# of the patients'", "takes in the line 'trials: 5'"},
       {"sweep: [{arrivals: [{type: poisson, per_day: 1}]}, {arrivals.per_day: [1, 2]}]",
        "test.yaml:5: sweep: arrivals: another axis sets the same value"},
       {"x-a: [1, 2", "this is not valid YAML"}}));
  const std::string input = four_lines + extra + "\n",
                    refusal = refusal_of([&] { scenario_from(input); });
  CAPTURE(refusal);
  CHECK(contains(refusal, message));
}

TEST_CASE("a bad override is refused with its flag", "[scenario]") {
  const auto [assignment, message] = GENERATE(table<std::string, std::string>(
      {{"days", "expected KEY=VALUE"},
       {"dayz=3", "--set 'dayz=3': unknown key 'dayz'; did you mean 'days'?"},
       {"description='a\n", "never closed"},
       {"description=\"a", "never closed"},
       {"days=,", "not valid YAML"},
       {"budget=0.1", "write {fraction: 0.1}"},
       {"days=2000000", "set a lifetime"},
       {"policies=[]", "the list is empty"},
       {"policies=[exat]", "unknown policy 'exat'; did you mean 'exact'?"},
       {"policies=[poisson]", "is no policy"},
       {"policies=[exact, exact]", "listed twice"},
       {"policies.linear.long_run_index=publish", "did you mean 'published'?"},
       {"arrivals=cohort", "the key 'size' is missing"}}));
  const std::string input = assignment,
                    refusal = refusal_of([&] { scenario_from(four_lines, {input}); });
  CAPTURE(refusal);
  CHECK(contains(refusal, message));
}

TEST_CASE("defaults, and numbers that yaml-cpp misreads", "[scenario]") {
  const Scenario scenario =
      scenario_from(four_lines + "lifetime: 010\ntrials: 1e3\nseed: 18446744073709551615\n");
  const Point& point = scenario.points.front();
  CHECK(scenario.name == "test");
  CHECK(point.world.lifetime.min == 10);
  CHECK(point.trials == 1000);
  CHECK(point.world.seed == UINT64_MAX);
  CHECK(point.reference == 1);
  CHECK(point_with({"policies=[none, exact, linear]"}).reference == 1);
  CHECK(scenario_from(four_lines, {"name=../a/b"}).folder_name == ".._a_b");
}

TEST_CASE("spelling does not change a scenario's identity, and meaning does", "[scenario]") {
  const auto identity = [](const std::string& yaml) {
    return scenario_from(yaml).points.front().identity;
  };
  const std::string plain = identity(four_lines);
  CHECK(plain ==
        identity("\xEF\xBB\xBF"
                 "x-base: &base {days: 3, budget: [2]}\r\n<<: *base\r\ndays: 10.0\r\ntrials: 7\r\n"
                 "arrivals: {per_day: 3.0, type: poisson, label: mine}\r\npopulation: "
                 "uniform\r\npolicies: exact\r\n"));
  for (const char* change :
       {"seed: 2", "lifetime: 3", "initial_belief: 0.5", "discount: 0.9", "observation: full",
        "dropout: 0.1", "population: {type: uniform, forward_share: 1}"})
    CHECK(plain != identity(four_lines + change));
}

TEST_CASE("axes multiply, keys step together, and an override pins its key", "[scenario]") {
  const std::string yaml =
      four_lines +
      "sweep:\n  - lifetime: [3, 5, 10]\n  - {arrivals.per_day: [50, 200], days: [100, 25]}\n";
  const Scenario all = scenario_from(yaml);
  REQUIRE(all.points.size() == 6);
  CHECK(point_title(all.axes, 3) == "lifetime=5, arrivals.per_day=200, days=25");
  CHECK(all.points[3].world.days == 25);

  const Scenario pinned = scenario_from(yaml, {"lifetime=5"});
  REQUIRE(pinned.points.size() == 2);
  CHECK(pinned.points[1].identity == all.points[3].identity);
  CHECK(scenario_from(yaml, {"sweep="}).points.size() == 1);
}

TEST_CASE("closed quotes may span lines", "[scenario]") {
  for (const char* text :
       {"'a''s\n  b: c'", "\"a's\n  b: \\\nc\"", ">-\n  a's\n  b: c", "\"a's\\\n \\ b: c\""})
    CHECK(scenario_from(four_lines + "# Zoë\ndescription: " + text + "\n").description ==
          "a's b: c");
}

TEST_CASE("arms that drop out or leave early do not count towards the limit", "[scenario]") {
  const auto refusal = [](const std::vector<std::string>& changes) {
    return refusal_of([&] {
      scenario_from(
          "{days: 3650, budget: 1, arrivals: {type: deterministic, per_day: 15000}, policies: "
          "none}",
          changes);
    });
  };
  CHECK(contains(refusal({}), "50,010,000 arms would be held at once on day 3333"));
  CHECK(contains(refusal({"dropout=0.5"}), "accepted"));
  CHECK(contains(refusal({"dropout=0.00001"}), "would be held at once"));
  CHECK(contains(refusal({"sweep=[{dropout: [0.5, 0]}]"}), "would be held at once"));
  CHECK(contains(refusal({"dropout=0.5", "upper_bound=true"}), "would be held at once"));
  // 15,000 (3,650 - 3,650² / 14,600) is 41 million.
  CHECK(contains(refusal({"lifetime={min: 1, max: 7300}"}), "accepted"));
}

TEST_CASE("an override changes one use of an anchor", "[scenario]") {
  const Scenario scenario = scenario_from(
      four_lines + "population: {type: groups, groups: [&g {p01: 0.25, p11: 0.5}, *g]}\n",
      {"population.groups.1.p01=0.125"});
  const std::string& json = scenario.points.front().resolved_json;
  CHECK(json.find("0.25") < json.find("0.125"));
  CHECK(contains(json, "0.125"));
}

}  // namespace srmab::test
