// What must hold for every kind of arm in the table, on its example and its awkward cases.
#include <map>
#include <set>
#include <srmab/column_handle.hpp>

#include "experiment/parallel/thread_pool.hpp"
#include "plugin_check/cases.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

// Its policies are none and random.
Point point_of(const Case& each) {
  const std::string yaml =
      "{days: 15, budget: 4, lifetime: {min: 2, max: 9}, arrivals: {type: poisson, per_day: 4}, "
      "policies: [none, random]}";
  return scenario_from(yaml, each.assignments).points.front();
}

template <class Body>
void for_every_case(Body body) {
  for (const KindEntry& kind : known_kinds())
    for (const Case& each : awkward_cases(kind)) {
      INFO(kind.noun << ": " << each.title);
      body(point_of(each));
    }
}

auto numbers_of(const Outcome& o) {
  return std::tuple(o.arms, o.arm_days, o.pulls, o.reward, o.benefit, o.detail, o.benefit_course);
}

// Each arm's true columns, day by day, until it is first acted on.
struct RestingPaths : Watcher {
  explicit RestingPaths(const ArmKind& kind) : facts(column_facts(kind.columns())) {}

  void accounted(const srmab_truth& truth, const ArmRows& arms) override {
    for (std::size_t row = 0; row < arms.count; ++row) {
      reward += truth.reward[row];
      if (acted_on.contains(arms.id[row])) continue;
      if (truth.action[row] != 0) acted_on.insert(arms.id[row]);
      std::vector<Fact::Value>& path = paths[arms.id[row]];
      path.insert(path.end(),
                  {static_cast<double>(truth.day->day), static_cast<double>(arms.horizon[row])});
      for (const Fact& fact : facts) path.push_back(fact.of({arms, row, truth.day->day}));
    }
  }

  std::vector<Fact> facts;
  std::map<std::uint64_t, std::vector<Fact::Value>> paths;
  std::set<std::uint64_t> acted_on;
  double reward = 0;
};

// Counts the values that a policy is shown, and those that it should not be.
struct ColumnSpy {
  static inline const Columns* columns = nullptr;
  static inline std::size_t seen = 0, wrong = 0;

  static void look(const srmab_cells* cells, std::size_t rows, bool must_show) {
    for (std::size_t i = 0; cells != nullptr && i < columns->size(); ++i) {
      const srmab_column& column = *columns->abi()[i];
      const bool is_shown = cells[i].data != nullptr;
      wrong += (column.hidden != 0 ? is_shown : must_show && !is_shown) ? 1 : 0;
      for (std::size_t row = 0; is_shown && row < rows; ++row, ++seen) {
        const double value = ColumnHandle(column, i).read(cells, row);
        wrong +=
            column.min < column.max && !(value >= column.min - 1e-12 && value <= column.max + 1e-12)
                ? 1
                : 0;
      }
    }
  }

  static const char* decide(void* /*instance*/, const srmab_day* day, srmab_decision* decision) {
    look(day->cells, day->arms.count, true);
    std::fill_n(decision->score, day->arms.count, 0);
    return nullptr;
  }

  static const char* hear(void* /*instance*/, const srmab_day* day, const srmab_step* /*steps*/,
                          std::size_t /*count*/) {
    look(day->tomorrow, day->arms.count, false);
    return nullptr;
  }
};

TEST_CASE("the tests' table has a kind that the program lacks", "[conformance]") {
  CHECK(known_kinds().back().noun == "lamps");
}

TEST_CASE("a trial of any kind repeats, after others, watched and on threads", "[conformance]") {
  for_every_case([](const Point& point) {
    const Outcome first = run_trial(point, 0, 1);
    run_trial(point, 1, 1);
    RestingPaths watcher(*point.world.arms);
    CHECK(numbers_of(run_trial(point, 0, 1, &watcher)) == numbers_of(first));
    CHECK(watcher.reward == Approx(first.reward).margin(1e-9));
  });
  ThreadPool pool(3);
  for (const KindEntry& kind : known_kinds()) {
    INFO(kind.noun);
    const PolicyChoice random = point_of(enlarged(kind.example)).policies[1];
    CHECK(numbers_of(simulate({&random.world, 0, pool.workers()}, *random.configuration)) ==
          numbers_of(simulate({&random.world, 0}, *random.configuration)));
  }
}

TEST_CASE("an arm of any kind has the same days under any policy, until it is acted on",
          "[conformance]") {
  std::size_t acted_on = 0;
  for_every_case([&](const Point& point) {
    RestingPaths resting(*point.world.arms), served(*point.world.arms);
    run_trial(point, 2, 0, &resting);
    run_trial(point, 2, 1, &served);
    REQUIRE(served.paths.size() == resting.paths.size());
    for (auto& [id, path] : resting.paths)
      path.resize(served.acted_on.contains(id) ? served.paths.at(id).size() : path.size());
    CHECK(served.paths == resting.paths);
    acted_on += served.acted_on.size();
  });
  CHECK(acted_on > 100);
}

TEST_CASE("a policy sees each column that its kind shows, within range, and no other",
          "[conformance]") {
  static constexpr srmab_policy spy{0,       ColumnSpy::decide, nullptr,
                                    nullptr, nullptr,           ColumnSpy::hear};
  for_every_case([](const Point& point) {
    ColumnSpy::columns = &point.world.arms->columns();
    simulate({&point.world, 0}, *built_in_policy("spy", "the test", spy));
    CHECK(std::exchange(ColumnSpy::wrong, 0) == 0);
  });
  CHECK(ColumnSpy::seen > 10'000);
}

TEST_CASE("the benefit of any kind is the difference from never acting", "[conformance]") {
  for (const KindEntry& kind : known_kinds()) {
    std::vector<Case> cases{kind.example};
    for (const Case& each : awkward_cases(kind))
      if (std::ranges::count(kind.awkward_cases, each.title, &Case::title) > 0)
        cases.push_back(each);
    for (const Case& each : cases) {
      INFO(kind.noun << ": " << each.title);
      const Point point = point_of(each);
      const bool has_credits = point.world.arms->abilities().has_credits;
      REQUIRE(point.baseline.has_value() == !has_credits);
      Moments error;
      for (std::uint64_t trial = 0; trial < 300; ++trial) {
        const Outcome own = run_trial(point, trial, 1);
        const double benefit = has_credits ? own.benefit
                                           : own.reward - simulate({&point.baseline->world, trial},
                                                                   *point.baseline->configuration)
                                                              .reward;
        error.add(benefit - (own.reward - run_trial(point, trial, 0).reward));
      }
      CHECK(agrees(error, 0));
    }
  }
}

}  // namespace
}  // namespace srmab::test
