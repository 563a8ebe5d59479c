#include <map>
#include <numeric>

#include "policies/fairness/prob_fair_chances.hpp"
#include "support/arms.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

double long_run_good(const TestArm& arm, double p) {
  const double dp = arm.passive[1] - arm.passive[0], da = arm.active[1] - arm.active[0];
  return (arm.passive[0] + p * (arm.active[0] - arm.passive[0])) / (1 - dp + p * (dp - da));
}

std::vector<Ticks> chances_for(const std::vector<TestArm>& arms, double floor,
                               std::uint64_t budget) {
  std::vector<Envelope> envelopes;
  envelopes.reserve(arms.size());
  for (const TestArm& arm : arms)
    envelopes.emplace_back(
        Arm{0, arm.passive[0], arm.passive[1], arm.active[0], arm.active[1], 1, 0, 0, {}},
        ticks_of(floor));
  std::vector<Ticks> chances = best_chances(envelopes, budget, [](std::size_t row) { return row; });
  REQUIRE(std::accumulate(chances.begin(), chances.end(), Ticks{0}) == budget * certain);
  REQUIRE(std::ranges::min(chances) >= ticks_of(floor));
  REQUIRE(std::ranges::max(chances) <= certain);
  return chances;
}

// Tries every three chances in whole hundredths.
double best_on_a_grid(const std::vector<TestArm>& arms, int floor, int budget) {
  double best = 0;
  for (int a = floor; a <= 100; ++a)
    for (int b = floor; b <= 100; ++b)
      if (const int c = 100 * budget - a - b; c >= floor && c <= 100)
        best =
            std::max(best, long_run_good(arms[0], a / 100.0) + long_run_good(arms[1], b / 100.0) +
                               long_run_good(arms[2], c / 100.0));
  return best;
}

class DailyPulls : public Watcher {
 public:
  struct Day {
    std::size_t present;
    std::vector<std::uint32_t> rows;
  };
  std::map<int, Day> days;

  void decided(std::int32_t day, const ArmRows& arms, const double* /*scores*/,
               const Actions& actions) override {
    days[day] = {arms.count, {actions.rows.begin(), actions.rows.end()}};
  }
};

}  // namespace

TEST_CASE("prob_fair's chances are the best, but for one convex arm's gap", "[fairness]") {
  const int floor = GENERATE(0, 10, 30), budget = GENERATE(1, 2);
  int with_no_gap = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const auto arms = random_arms(seed, 3, seed % 2 == 0 ? Draw::natural : Draw::anything, 0, 0);
    const double least = floor / 100.0;
    const std::vector<Ticks> chances = chances_for(arms, least, budget);
    double total = 0;
    std::vector<double> gaps;
    for (std::size_t i = 0; i < arms.size(); ++i) {
      const double p = chance_of(chances[i]), good = long_run_good(arms[i], p);
      const double chord = std::lerp(long_run_good(arms[i], least), long_run_good(arms[i], 1),
                                     (p - least) / (1 - least));
      total += good;
      if (chord > good + 1e-9) gaps.push_back(chord - good);
    }
    REQUIRE(gaps.size() <= 1);
    with_no_gap += gaps.empty() ? 1 : 0;
    CHECK(total + (gaps.empty() ? 0 : gaps[0]) >= best_on_a_grid(arms, floor, budget) - 1e-8);
  }
  CHECK(with_no_gap >= 5);
}

TEST_CASE("prob_fair spreads its calls over concave twins, and piles them on convex ones",
          "[fairness]") {
  const TestArm concave{{0.1, 0.8}, {0.7, 0.9}}, convex{{0.1, 0.3}, {0.2, 0.9}};
  for (const Ticks chance : chances_for(std::vector(4, concave), 0.125, 2))
    CHECK(chance_of(chance) == Approx(0.5));
  CHECK(chances_for(std::vector(4, convex), 0.125, 2) ==
        std::vector{certain, ticks_of(0.75), ticks_of(0.125), ticks_of(0.125)});
}

TEST_CASE("prob_fair's chances keep their limits on probabilities of 0 and 1", "[fairness]") {
  const double floor = GENERATE(0.0, 0.1);
  for (std::uint64_t seed = 0; seed < 50; ++seed)
    chances_for(random_arms(seed, 10, Draw::extreme, 0, 0), floor, 1 + seed % 10);
}

TEST_CASE("a systematic draw takes exactly the budget, each arm with its chance", "[fairness]") {
  const std::vector<Ticks> sixteenths{3, 16, 0, 15, 1, 9, 4};
  std::vector<Ticks> chances = sixteenths, taken(sixteenths.size());
  for (Ticks& chance : chances) chance *= certain / 16;
  const Ticks within = GENERATE(Ticks{0}, certain / 16 - 1);
  for (Ticks place = 0; place < 16; ++place) {
    int count = 0;
    draw_with(chances, place * (certain / 16) + within, [&](std::size_t row) {
      ++taken[row];
      ++count;
    });
    CHECK(count == 3);
  }
  CHECK(taken == sixteenths);
}

TEST_CASE("prob_fair pulls by its chances, or evenly and with a warning", "[fairness]") {
  // Calls help only one of four arms. The budget is 1 on even days and 2 on odd ones.
  DailyPulls pulls;
  const Outcome outcome = run_trial(
      point_with(
          {"days=4000", "lifetime=4000", "budget=[1, 2]", "arrivals={type: cohort, size: 4}",
           "policies=[{type: prob_fair, floor: 0.4}]",
           "population={type: groups, draw: in_proportion, groups: ["
           "{weight: 3, p01_passive: 0.2, p11_passive: 0.6, p01_active: 0.2, p11_active: 0.6},"
           "{p01_passive: 0.2, p11_passive: 0.6, p01_active: 0.5, p11_active: 0.9}]}"}),
      0, 0, &pulls);
  std::array<std::array<double, 4>, 2> rates{};
  for (const auto& [day, pulled] : pulls.days)
    for (const std::uint32_t row : pulled.rows) rates[day % 2][row] += 1.0 / 2000;
  std::ranges::sort(rates[1]);
  for (std::size_t row = 0; row < 4; ++row) {
    CHECK(rates[0][row] == Approx(0.25).margin(0.04));
    CHECK(rates[1][row] == Approx(row == 3 ? 0.8 : 0.4).margin(0.04));
  }
  REQUIRE(outcome.warnings.size() == 1);
  CHECK(contains(outcome.warnings[0], "equal chance"));
  CHECK(run_trial(point_with({"arrivals={type: cohort, size: 80}", "policies=prob_fair"}), 0)
            .warnings.empty());
}

TEST_CASE("the fair policies spend a varying budget in full, in a stream", "[fairness]") {
  const std::string policy =
      GENERATE("prob_fair", "equitable", "{type: equitable, objective: nash}");
  DailyPulls pulls;
  run_trial(
      point_with({"budget=[9, 0, 40, 1000]", "budget_rule=exactly", "dropout=0.1",
                  "policies=[" + policy + "]", GENERATE("observation=on_pull", "observation=full"),
                  "population={type: groups, groups: [{weight: 9, type: uniform}, {p01_passive: "
                  "0.4, p11_passive: 0.8, p01_active: 0.3, p11_active: 0.7}]}"}),
      0, 0, &pulls);
  REQUIRE(pulls.days.size() >= 15);
  const std::array<std::size_t, 4> budgets{9, 0, 40, 1000};
  for (const auto& [day, pulled] : pulls.days)
    CHECK(pulled.rows.size() == std::min(budgets[day % 4], pulled.present));
}

}  // namespace srmab::test
