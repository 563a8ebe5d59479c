#include "index/two_state/solves/closed_forms.hpp"
#include "support/catch.hpp"
#include "support/definitions.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {

TEST_CASE("every index matches the reference", "[index]") {
  const CsvTable table = reference_table("indices.csv");
  const auto column = [&](const std::string& name) { return table.numbers(table.column(name)); };
  const auto p01 = column("p01_passive"), p11 = column("p11_passive"), a01 = column("p01_active"),
             a11 = column("p11_active");
  const auto belief = column("belief"), horizon = column("horizon"), discount = column("discount");
  REQUIRE(table.rows() == 864);
  for (const auto& [kind, name] : {std::pair{SRMAB_MYOPIC, "myopic"},
                                   {SRMAB_INFINITE, "infinite"},
                                   {SRMAB_LINEAR, "linear"},
                                   {SRMAB_LOGISTIC, "logistic"},
                                   {SRMAB_EXACT, "exact"}}) {
    const auto expected = column(std::string("expected_") + name);
    for (std::size_t i = 0; i < table.rows(); ++i) {
      INFO(name << " on line " << table.line(i));
      const TestArm arm{
          {p01[i], p11[i]}, {a01[i], a11[i]}, belief[i], static_cast<int>(horizon[i])};
      REQUIRE(std::abs(indices(kind, {arm}, {discount[i], 0})[0] - expected[i]) < 1e-7);
    }
  }
}

TEST_CASE("the exact index is where a direct recursion changes its action", "[index]") {
  const Draw kind = GENERATE(Draw::natural, Draw::anything, Draw::extreme);
  const srmab_model model{GENERATE(1.0, 0.8), GENERATE(0, 1)};
  const auto arms = random_arms(2, 120, kind, 0, 14);
  const auto exact = indices(SRMAB_EXACT, arms, model);
  for (std::size_t i = 0; i < arms.size(); ++i) {
    CAPTURE(kind, model.discount, model.full_observation, i, exact[i]);
    REQUIRE(is_crossing(arms[i], model, exact[i], 1e-7));
  }
}

TEST_CASE("the infinite index is where the action changes at a horizon that a discount hides",
          "[index]") {
  const Draw kind = GENERATE(Draw::natural, Draw::anything, Draw::extreme);
  const srmab_model model{0.7, GENERATE(0, 1)};
  const auto arms = random_arms(3, 40, kind, 60, 60);
  const auto long_run = indices(SRMAB_INFINITE, arms, model);
  for (std::size_t i = 0; i < arms.size(); ++i) {
    CAPTURE(kind, model.full_observation, i, long_run[i]);
    REQUIRE(is_crossing(arms[i], model, long_run[i], 1e-6));
  }
}

TEST_CASE("without a discount the infinite index is the limit of discounted ones", "[index]") {
  const int observed = GENERATE(0, 1);
  const auto arms = random_arms(4, 500, GENERATE(Draw::natural, Draw::anything), 0, 0);
  const auto limit = indices(SRMAB_INFINITE, arms, {1, observed}),
             near = indices(SRMAB_INFINITE, arms, {1 - 1e-8, observed});
  for (std::size_t i = 0; i < arms.size(); ++i) REQUIRE(limit[i] == Approx(near[i]).margin(1e-4));
}

TEST_CASE("under full observation, equal effects give a geometric series", "[index]") {
  const TestArm arm{{0.2, 0.7}, {0.3, 0.8}, GENERATE(0.0, 1.0), 4};
  CHECK(indices(SRMAB_EXACT, {arm}, {1, 1})[0] == Approx(0.1 * (1 + 0.5 + 0.25 + 0.125)));
  CHECK(indices(SRMAB_INFINITE, {arm}, {1, 1})[0] == Approx(0.1 / (1 - 0.5)));
}

TEST_CASE("the index decays as the paper's theorem says", "[index]") {
  const auto arms = random_arms(5, 600, Draw::natural, 2, 30);
  const auto exact = indices(SRMAB_EXACT, arms), myopic = indices(SRMAB_MYOPIC, arms);
  for (std::size_t i = 0; i < arms.size(); ++i) {
    REQUIRE(myopic[i] > 0);
    REQUIRE(exact[i] > myopic[i]);
  }
}

// docs/paper.md cites this arm.
TEST_CASE("an arm with threshold policies may not be indexable, and gets one of its crossings",
          "[index]") {
  const TestArm arm{{0.036, 0.955}, {0.298, 0.991}, 0.876, 8};
  const auto pulls = [](const TestArm& one, double subsidy) {
    return Bellman(one, {1, 0}, subsidy).advantage() > 1e-9;
  };
  CHECK((pulls(arm, 0.2) && !pulls(arm, 0.35) && pulls(arm, 0.45)));
  CHECK(is_crossing(arm, {1, 0}, indices(SRMAB_EXACT, {arm}).front(), 1e-6));

  for (int hundredths = 1; hundredths < 200; hundredths += 4)
    for (int horizon = 0; horizon <= arm.horizon; ++horizon) {
      std::array<bool, 21> by_belief{};
      for (std::size_t i = 0; i < by_belief.size(); ++i)
        by_belief[i] = pulls({arm.passive, arm.active, static_cast<double>(i) / 20, horizon},
                             hundredths / 100.0);
      REQUIRE(std::is_sorted(by_belief.rbegin(), by_belief.rend()));
    }
}

TEST_CASE("the interpolations pass through their anchors", "[index]") {
  const srmab_index_kind kind = GENERATE(SRMAB_LINEAR, SRMAB_LOGISTIC);
  const auto at = [&](srmab_index_kind index, int horizon) {
    return indices(index, random_arms(6, 300, Draw::natural, horizon, horizon));
  };
  const auto last_day = at(kind, 0), day_before = at(kind, 1), far = at(kind, 1'000'000);
  const auto myopic = at(SRMAB_MYOPIC, 1), long_run = at(SRMAB_INFINITE, 1);
  for (std::size_t i = 0; i < myopic.size(); ++i) {
    REQUIRE(last_day[i] == 0);
    REQUIRE(day_before[i] == Approx(myopic[i]).epsilon(1e-9));
    REQUIRE(far[i] == Approx(long_run[i]).epsilon(1e-9));
  }
}

TEST_CASE("the cheap bounds hold for any arm", "[index]") {
  const auto arms =
      random_arms(7, 3000, GENERATE(Draw::natural, Draw::anything, Draw::extreme), 0, 25);
  const double discount = GENERATE(1.0, 0.9);
  const ArmColumns columns(arms);
  std::vector<double> low(arms.size()), high(arms.size());
  exact_bounds(columns.view(), discount, low.data(), high.data());
  const auto exact = indices(SRMAB_EXACT, arms, {discount, 0});
  for (std::size_t i = 0; i < arms.size(); ++i)
    REQUIRE((exact[i] >= low[i] - 1e-7 && exact[i] <= high[i] + 1e-7));

  for (const srmab_index_kind kind : {SRMAB_INFINITE, SRMAB_LINEAR, SRMAB_LOGISTIC}) {
    closed_form_ceiling(kind, columns.view(), discount, high.data());
    const auto index = indices(kind, arms, {discount, 0});
    for (std::size_t i = 0; i < arms.size(); ++i) REQUIRE(index[i] <= high[i]);
  }
}

TEST_CASE("an index is finite, and the same bits on every target and beside any arms", "[index]") {
  const auto arms = random_arms(8, 203, GENERATE(Draw::anything, Draw::extreme), 0, 70);
  const srmab_model model{GENERATE(1.0, 0.9, 0.0), GENERATE(0, 1)};
  for (const srmab_index_kind kind :
       {SRMAB_MYOPIC, SRMAB_INFINITE, SRMAB_LINEAR, SRMAB_LOGISTIC, SRMAB_EXACT}) {
    CAPTURE(kind, model.discount, model.full_observation);
    std::vector<double> alone;
    alone.reserve(arms.size());
    for (const TestArm& arm : arms) alone.push_back(indices(kind, {arm}, model)[0]);
    REQUIRE(std::all_of(alone.begin(), alone.end(), [](double x) { return std::isfinite(x); }));
    on_every_target([&] { REQUIRE(indices(kind, arms, model) == alone); });
  }
}

TEST_CASE("the index library refuses a negative horizon", "[index]") {
  CHECK_THROWS_WITH(indices(SRMAB_EXACT, {{{0.1, 0.5}, {0.2, 0.6}, 1, -1}}),
                    "an arm's horizon is negative");
}

}  // namespace srmab::test
