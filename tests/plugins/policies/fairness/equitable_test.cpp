#include "policies/fairness/equitable_shares.hpp"
#include "support/arms.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

GroupValue group_of(const std::vector<TestArm>& arms, const std::vector<double>& index,
                    srmab_model model, std::size_t budget) {
  GroupValue group(model, nullptr, budget);
  for (std::size_t i = 0; i < arms.size(); ++i) {
    const TestArm& arm = arms[i];
    group.add({i,
               arm.passive[0],
               arm.passive[1],
               arm.active[0],
               arm.active[1],
               arm.belief,
               arm.horizon,
               0,
               {}},
              index[i]);
  }
  return group;
}

// By trying every action after every history.
double value_at_a_price(const TestArm& arm, srmab_model model, double price, double b, int h) {
  if (h == 0) return b;
  const auto next = [&](double belief) {
    return model.discount * value_at_a_price(arm, model, price, belief, h - 1);
  };
  if (model.full_observation == 0)
    return b + std::max(next(arm.drift(b)),
                        b * next(arm.active[1]) + (1 - b) * next(arm.active[0]) - price);
  const auto in_state = [&, bad = next(0), good = next(1)](int s) {
    return s + std::max(std::lerp(bad, good, arm.passive[s]),
                        std::lerp(bad, good, arm.active[s]) - price);
  };
  return std::lerp(in_state(0), in_state(1), b);
}

// Arms that forget their state. Each call a day adds `gain` to the group's daily reward.
struct Forgetful {
  std::size_t size;
  double rest, gain;

  double per_arm(std::size_t calls) const {
    return rest + gain * static_cast<double>(calls) / static_cast<double>(size);
  }
};

}  // namespace

TEST_CASE("a group's value is its Lagrangian at the price between two indices", "[fairness]") {
  const srmab_model model{GENERATE(1.0, 0.8), GENERATE(0, 1)};
  const std::vector<TestArm> arms = random_arms(5, 6, Draw::natural, 0, 5);
  const std::vector index{0.5, 0.3, 0.2, 0.1, 0.04, 0.02};
  const std::vector price{1e9, 0.4, 0.25, 0.15, 0.07, 0.03, 0.02};
  GroupValue group = group_of(arms, index, model, 6);
  for (std::size_t calls = 0; calls <= 6; ++calls) {
    double total = 0, arm_days = 0;
    for (const TestArm& arm : arms) {
      total += value_at_a_price(arm, model, price[calls], arm.belief, arm.horizon);
      for (int day = 0; day <= arm.horizon; ++day) arm_days += std::pow(model.discount, day);
    }
    CHECK(group.with(calls) ==
          Approx(total / arm_days + price[calls] * static_cast<double>(calls) / 6).epsilon(1e-9));
  }
}

TEST_CASE("equitable's shares are the best of all divisions", "[fairness]") {
  const Objective objective = GENERATE(Objective::maximin, Objective::nash);
  const std::size_t budget = GENERATE(1, 7, 30, 101, 150);
  // The largest group is one whose values are interpolated.
  const std::array<Forgetful, 3> kinds{{{6, 0.05, 0.5}, {25, 0.2, 0.7}, {119, 0.1, 0.3}}};
  const auto welfare = [&](const std::vector<std::size_t>& shares) {
    double least = 1, logs = 0;
    for (std::size_t g = 0; g < kinds.size(); ++g) {
      least = std::min(least, kinds[g].per_arm(shares[g]));
      logs += static_cast<double>(kinds[g].size) * std::log(kinds[g].per_arm(shares[g]));
    }
    return objective == Objective::maximin ? least : logs;
  };
  double best = -1e9;
  for (std::size_t a = 0; a <= kinds[0].size; ++a)
    for (std::size_t b = 0; b <= kinds[1].size && a + b <= budget; ++b)
      if (budget - a - b <= kinds[2].size) best = std::max(best, welfare({a, b, budget - a - b}));

  std::vector<GroupValue> groups;
  for (const auto& [size, rest, gain] : kinds) {
    const std::vector arms(size, TestArm{{rest, rest}, {rest + gain, rest + gain}, rest, 9});
    groups.push_back(group_of(arms, indices(SRMAB_EXACT, arms), {1, 0}, budget));
  }
  const std::vector<std::size_t> shares = shares_of(budget, groups, objective, Random(1, 0, 0));
  CHECK(shares[0] + shares[1] + shares[2] == budget);
  CHECK(welfare(shares) == Approx(best).epsilon(1e-9));
}

TEST_CASE("the repeatable logarithm is the library's, to rounding", "[fairness]") {
  for (const double x : {1e-12, 0.003, 0.4999, 0.5, 0.9, 1.0, 1.7})
    CHECK(repeatable_log(x) == Approx(std::log(x)).epsilon(1e-15).margin(1e-15));
}

TEST_CASE("with one group, equitable is exact and says so", "[fairness]") {
  const Point point = point_with(
      {"policies=[exact, equitable]", "discount=0.9", GENERATE("budget=8", "budget=1000")});
  const Outcome exact = run_trial(point, 0, 0), equitable = run_trial(point, 0, 1);
  CHECK(equitable.pulls == exact.pulls);
  CHECK(equitable.benefit == Approx(exact.benefit).epsilon(1e-9));
  REQUIRE(equitable.warnings.size() == 1);
  CHECK(contains(equitable.warnings[0], "one group"));
}

}  // namespace srmab::test
