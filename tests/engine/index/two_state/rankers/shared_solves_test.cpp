// What arms of one type share, against the equations and the plain ranking.
#include <thread>

#include "index/two_state/rankers/range_cache.hpp"
#include "index/two_state/rankers/type_ranker.hpp"
#include "support/catch.hpp"
#include "support/definitions.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

constexpr SubsidyGrid some_grid{0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.8, 1.3};

ArmType type_of_arm(const TestArm& arm) { return type_of(ArmColumns({arm}).view(), 0); }

std::size_t height_by_ranges(const TestArm& arm, const PullRanges& ranges) {
  const PullRanges* const of_type = &ranges;
  const std::array<std::uint32_t, 1> rows{0};
  const std::uint8_t type = 0;
  std::uint8_t bucket = 0;
  bucket_indices(ArmColumns({arm}).view(), rows, &type, &of_type, &bucket);
  return bucket;
}

}  // namespace

TEST_CASE("pull ranges hold the beliefs at which a pull pays", "[index]") {
  const srmab_model model{GENERATE(1.0, 0.9), GENERATE(0, 1)};
  std::mt19937_64 rng(6);
  for (TestArm arm :
       random_arms(6, 12, GENERATE(Draw::natural, Draw::anything, Draw::extreme), 0, 0)) {
    const PullRanges ranges = pull_ranges(type_of_arm(arm), model, some_grid, 130);
    for (const int horizon : {0, 1, 2, 7, 30, 129}) {
      arm.horizon = horizon;
      arm.belief =
          horizon % 3 == 1 ? static_cast<double>(rng() % 2) : std::uniform_real_distribution()(rng);
      std::size_t bucket = 0;
      while (bucket < levels && long_advantage(arm, model, some_grid[bucket]) > indifference)
        ++bucket;
      CAPTURE(arm.passive, arm.active, arm.belief, horizon);
      REQUIRE(height_by_ranges(arm, ranges) == bucket);
    }
  }
}

TEST_CASE("a horizon's ranges are the same bits however far they were solved", "[index]") {
  const srmab_model model{GENERATE(1.0, 0.9), GENERATE(0, 1)};
  const auto day = [](const PullRanges& ranges, std::size_t horizon) {
    const auto& found = ranges.days[folded(horizon, ranges.days.size(), ranges.period)];
    return std::pair(found.low, found.high);
  };
  for (const TestArm& arm : random_arms(7, 20, GENERATE(Draw::natural, Draw::extreme), 0, 0)) {
    const PullRanges far = pull_ranges(type_of_arm(arm), model, some_grid, 400);
    for (const int longest : {5, 48, 90, 200}) {
      const PullRanges near = pull_ranges(type_of_arm(arm), model, some_grid, longest);
      std::size_t same = 0;
      while (same <= 400 && near.covers(static_cast<int>(same)) &&
             day(near, same) == day(far, same))
        ++same;
      REQUIRE(same == (near.period > 0 ? 401 : static_cast<std::size_t>(longest) + 1));
    }
  }
}

TEST_CASE("the cache keeps within its memory, and keeps what is in use", "[index]") {
  constexpr std::size_t most_bytes = 40'000;
  RangeCache cache(most_bytes);
  const ArmType favourite{0.1, 0.6, 0.4, 0.8};
  cache.get(favourite, {1, 0}, some_grid, 25);
  for (const TestArm& arm : random_arms(8, 200, Draw::natural, 0, 0)) {
    cache.get(type_of_arm(arm), {1, 0}, some_grid, 20);
    // Had it been dropped, it would come back only as long as is asked for here.
    REQUIRE(cache.get(favourite, {1, 0}, some_grid, 3).covers(25));
    cache.evict();
    REQUIRE(cache.bytes() <= most_bytes);
  }
  CHECK(cache.bytes() > most_bytes / 4);
}

TEST_CASE("a trial is the same whatever earlier trials left in the cache", "[index]") {
  const auto point = [](const std::string& change) {
    return point_with({"days=90", "lifetime={min: 5, max: 70}", "arrivals.per_day=6", "budget=25",
                       "population={type: table, file: slow_arms.csv}", change});
  };
  double cold = 0;
  std::thread([&] { cold = run_trial(point("seed=1"), 0).benefit; }).join();
  for (const char* other : {"lifetime=90", "discount=0.9", "observation=full", "seed=2"})
    run_trial(point(other), 0);
  CHECK(run_trial(point("seed=1"), 0).benefit == cold);
}

TEST_CASE("ranking by type chooses the plain ranking's very arms, ties too", "[index]") {
  srmab_trial trial{};
  trial.model = {GENERATE(1.0, 0.9), GENERATE(0, 1)};
  const auto types = random_arms(10, GENERATE(1, 4, 40), Draw::natural, 0, 0);
  std::mt19937_64 rng(10);
  std::vector<TestArm> arms(300);
  std::vector<std::uint64_t> ids;
  for (TestArm& arm : arms) {
    arm = types[rng() % types.size()];
    arm.belief = arm.active[rng() % 2];
    arm.horizon = static_cast<int>(rng() % 4);
    ids.push_back(ids.size());
  }
  const std::vector<double> index = indices(SRMAB_EXACT, arms, trial.model);
  const ArmColumns columns(arms);
  srmab_day day{};
  day.arms = columns.view();
  day.id = ids.data();

  TypeRanker by_type(trial);
  ExactRanker one_by_one(trial);
  TopK plain;
  for (day.budget = 1; day.budget < 330; day.budget += 13) {
    day.tie_stream = rng();
    const auto expected = plain.choose(index, day.budget, 0, {day.id, day.tie_stream});
    const auto chosen = by_type.choose(day);
    CAPTURE(types.size(), day.budget);
    REQUIRE(std::ranges::equal(chosen.value_or(std::span<const std::uint32_t>{}), expected));
    REQUIRE(std::ranges::equal(one_by_one.choose(day), expected));
  }
}

}  // namespace srmab::test
