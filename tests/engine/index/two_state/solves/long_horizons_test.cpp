// Solves that settle, repeat or are cut short, against equations that go through every day.
#include <numeric>

#include "index/two_state/solves/advantage.hpp"
#include "support/catch.hpp"
#include "support/definitions.hpp"

namespace srmab::test {
namespace {

struct Solved {
  double advantage = 0;
  Solve kept;
};

Solved solved(const TestArm& arm, srmab_model model, double subsidy) {
  CachedSolves kept;
  CachedSolves* const where = &kept;
  double value = 0;
  advantage(ArmColumns({arm}).view(), model, &subsidy, &value, &where);
  return {value, value > indifference ? kept.above : kept.below};
}

}  // namespace

TEST_CASE("a solve that settles gives the advantage of one that goes on", "[index]") {
  const srmab_model model{GENERATE(1.0, 0.97), 0};
  std::mt19937_64 rng(4);
  int settled = 0;
  for (TestArm arm :
       random_arms(4, 24, GENERATE(Draw::natural, Draw::anything, Draw::extreme), 380, 420)) {
    // Near the index, the best plan is the least plain.
    const double subsidy = std::min(indices(SRMAB_INFINITE, {arm}, {0.97, 0})[0], 2.0) *
                           std::uniform_real_distribution(0.8, 1.1)(rng);
    CAPTURE(arm.passive, arm.active, arm.belief, arm.horizon, subsidy);
    const double truth = long_advantage(arm, model, subsidy);
    double in_full = 0;
    advantage(ArmColumns({arm}).view(), model, &subsidy, &in_full);
    REQUIRE(in_full == Approx(truth).epsilon(0).margin(1e-9));

    const auto [value, kept] = solved(arm, model, subsidy);
    REQUIRE((value > indifference) == (truth > indifference));
    REQUIRE(value == Approx(truth).epsilon(0).margin(1e-9 + kept.error_bound(arm.horizon)));
    if (kept.period == 0) continue;
    ++settled;
    arm.horizon += 1 + static_cast<int>(rng() % 100);
    arm.belief = arm.drift(arm.active[rng() % 2]);
    REQUIRE(kept.covers(arm.horizon));
    REQUIRE(kept.advantage(ArmColumns({arm}).view(), 0, model.discount) ==
            Approx(long_advantage(arm, model, subsidy))
                .epsilon(0)
                .margin(1e-9 + kept.error_bound(arm.horizon)));
  }
  CHECK(settled >= 5);
}

TEST_CASE("a solve that only nearly repeats finds the right side, within its error bound",
          "[index]") {
  const srmab_model model{GENERATE(1.0, 0.995), 0};
  std::mt19937_64 rng(11);
  int nearly = 0;
  for (const TestArm& arm :
       random_arms(11, 300, GENERATE(Draw::natural, Draw::anything), 500, 1500)) {
    const double subsidy =
        indices(SRMAB_INFINITE, {arm}, model)[0] * std::uniform_real_distribution(0.98, 1.02)(rng);
    CAPTURE(arm.passive, arm.active, arm.belief, arm.horizon, subsidy);
    double in_full = 0;
    advantage(ArmColumns({arm}).view(), model, &subsidy, &in_full);
    const auto [value, kept] = solved(arm, model, subsidy);
    REQUIRE((value > indifference) == (in_full > indifference));
    REQUIRE(value == Approx(in_full).epsilon(0).margin(1e-9 + kept.error_bound(arm.horizon)));
    nearly += kept.drift > 0 ? 1 : 0;
  }
  CHECK(nearly >= 20);
}

TEST_CASE("an arm that is pulled in a fixed cycle keeps its phase at any horizon", "[index]") {
  // A pull leads to one belief, whatever it shows.
  TestArm arm{{0.05, 0.75}, {0.9, 0.9}, 0.4, 0};
  const double subsidy = 1.2;
  std::vector<double> values;
  for (arm.horizon = 500; arm.horizon < 508; ++arm.horizon) {
    const auto [value, kept] = solved(arm, {1, 0}, subsidy);
    REQUIRE(kept.period > 1);
    REQUIRE(value == Approx(long_advantage(arm, {1, 0}, subsidy)).epsilon(0).margin(1e-9));
    values.push_back(value);
  }
  CHECK(std::ranges::max(values) - std::ranges::min(values) > 0.01);
}

TEST_CASE("prices give the gains and the bound of the equations, dropout's cut too", "[bound]") {
  const double dropout = GENERATE(0.0, 0.02, 0.3);
  const auto arms =
      random_arms(5, 19, GENERATE(Draw::natural, Draw::anything, Draw::extreme), 0, 149);
  std::mt19937_64 rng(5);
  std::vector<double> prices(150), gains(arms.size());
  for (double& price : prices) price = std::uniform_real_distribution(0.1, 0.5)(rng);
  const std::vector<double> budget(prices.size(), 1), free_of_pulls(prices.size(), 1e9);
  const ArmColumns columns(arms);
  const srmab_market market{columns.view(), nullptr, nullptr, prices.size(),
                            budget.data(),  dropout, 0};

  double bound = 0, expected = std::accumulate(prices.begin(), prices.end(), 0.0);
  detail::throw_if(srmab_priced_gain(&market, prices.data(), nullptr, gains.data()));
  detail::throw_if(srmab_fit_prices(&market, 0, 0.1, nullptr, prices.data(), &bound));
  for (std::size_t i = 0; i < arms.size(); ++i) {
    const BellmanTable plan(arms[i], 1 - dropout, prices);
    REQUIRE(gains[i] == Approx(plan.gain).epsilon(0).margin(2e-9));
    expected += plan.value - BellmanTable(arms[i], 1 - dropout, free_of_pulls).value;
  }
  CHECK(bound > expected - 1e-10);
  CHECK(bound < expected + 1e-7);
}

}  // namespace srmab::test
