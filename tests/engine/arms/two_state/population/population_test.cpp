#include "population/population.hpp"

#include <numeric>

#include "support/arms.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

std::vector<TestArm> drawn(const std::string& population, std::size_t count = 20'000,
                           std::uint64_t first_id = 0) {
  std::vector<std::uint64_t> ids(count);
  std::iota(ids.begin(), ids.end(), first_id);
  ProbabilityColumns columns(count);
  two_state(point_with({"population=" + population}).world)
      .population->draw(5, ids, traits_of(columns.columns()));
  std::vector<TestArm> arms(count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto p = columns.columns().get(i);
    arms[i] = {{p[0], p[1]}, {p[2], p[3]}};
  }
  return arms;
}

template <class Measure>
Moments over(const std::vector<TestArm>& arms, Measure measure) {
  Moments moments;
  for (const TestArm& arm : arms) moments.add(measure(arm));
  return moments;
}

}  // namespace

TEST_CASE("uniform arms are four sorted numbers, the middle two in either order", "[population]") {
  const auto arms = drawn("uniform");
  CHECK(agrees(over(arms, [](auto& a) { return a.passive[0]; }), 0.2));
  CHECK(agrees(over(arms, [](auto& a) { return a.passive[1]; }), 0.5));
  CHECK(agrees(over(arms, [](auto& a) { return a.active[1]; }), 0.8));
  CHECK(agrees(over(arms, [](auto& a) { return std::max(0.0, a.active[0] - a.passive[1]); }), 0.1));
  CHECK(run_trial(point_with({}), 0).unnatural_arms == 0);
}

TEST_CASE("forward_share gives arms of guaranteed kinds", "[population]") {
  const auto is_forward = [](const TestArm& arm) {
    const double dp = arm.passive[1] - arm.passive[0], da = arm.active[1] - arm.active[0];
    const bool forward = dp * (1 + 0.5 * da) * 0.5 >= da, reverse = dp * (1 + da) <= da;
    REQUIRE(forward != reverse);
    return forward ? 1.0 : 0.0;
  };
  CHECK(agrees(over(drawn("{type: uniform, forward_share: 0.3}", 3000), is_forward), 0.3));
  CHECK(over(drawn("{type: uniform, forward_share: 0}", 500), is_forward).mean() == 0);
  CHECK(over(drawn("{type: uniform, forward_share: 1}", 500), is_forward).mean() == 1);
}

TEST_CASE("min_index_ratio is a floor on W over the gain", "[population]") {
  const auto arms = drawn("{type: uniform, min_index_ratio: 3}", 500);
  const auto long_run = indices(SRMAB_INFINITE, arms), myopic = indices(SRMAB_MYOPIC, arms);
  for (std::size_t i = 0; i < arms.size(); ++i) REQUIRE(long_run[i] >= 3 * myopic[i]);
}

TEST_CASE("groups follow their weights and distributions", "[population]") {
  const auto arms = drawn(
      "{type: groups, groups: [{weight: 3, p01_passive: 0, p11_passive: {min: 0.2, max: 0.6}, "
      "p01_active: {alpha: 2, beta: 3.8}, p11_active: {alpha: 0.3, beta: 0.5}}, {weight: 1, type: "
      "uniform}]}");
  CHECK(agrees(over(arms, [](auto& a) { return a.passive[0] == 0 ? 1.0 : 0.0; }), 0.75));
  std::vector<TestArm> first;
  std::copy_if(arms.begin(), arms.end(), std::back_inserter(first),
               [](auto& a) { return a.passive[0] == 0; });
  CHECK(agrees(over(first, [](auto& a) { return a.passive[1]; }), 0.4));
  // The n-th moment of Beta(a, b) is the product of (a + i) / (a + b + i) for i < n.
  double wide = 1, u_shaped = 1;
  for (int n = 1; n <= 4; ++n) {
    CHECK(agrees(over(first, [&](auto& a) { return std::pow(a.active[0], n); }),
                 wide *= (1.0 + n) / (4.8 + n)));
    CHECK(agrees(over(first, [&](auto& a) { return std::pow(a.active[1], n); }),
                 u_shaped *= (n - 0.7) / (n - 0.2)));
  }
}

TEST_CASE("an assumed effect follows its formula", "[population]") {
  const auto arms = drawn("{type: groups, groups: [{p01: 0.3, p11: 0.7, effect: 0.1}]}");
  CHECK(agrees(over(arms, [](auto& a) { return a.passive[0]; }), 0.2));
  CHECK(agrees(over(arms, [](auto& a) { return a.passive[1]; }), 0.65));
  CHECK(agrees(over(arms, [](auto& a) { return a.active[0]; }), 0.35));
  CHECK(agrees(over(arms, [](auto& a) { return a.active[1]; }), 0.8));
  const auto without = [](const std::string& rates) {
    return drawn("{type: groups, effect: 0, groups: [{" + rates + "}]}", 1)[0].passive;
  };
  CHECK(without("p01: 0.98, p11: 0.95") == std::array{0.95, 0.95});
  CHECK(without("p01: 0.4, p11: 0.1") == std::array{0.4, 0.4});
  CHECK(without("p01: 0, p11: 1") == std::array{0.005, 0.995});
}

TEST_CASE("a table in order goes round its rows", "[population]") {
  const auto expected = reference_table("arms.csv").numbers(0);
  const auto arms = drawn("{type: table, file: arms.csv, draw: in_order}", 250);
  for (std::size_t i = 0; i < arms.size(); ++i) REQUIRE(arms[i].passive[0] == expected[i % 100]);
}

TEST_CASE("an arm does not depend on which others arrive with it", "[population]") {
  const std::string population =
      GENERATE("uniform", "{type: uniform, forward_share: 0.5}", "{type: table, file: arms.csv}");
  CHECK(drawn(population, 2000)[1501].active == drawn(population, 1, 1501)[0].active);
}

}  // namespace srmab::test
