// The relaxation against the reference answers, closed forms and its own dual.
#include <srmab/relaxation.h>

#include <srmab/detail/errors.hpp>
#include <thread>

#include "support/catch.hpp"
#include "support/tabular_cohorts.hpp"

namespace srmab::test::relaxation {
namespace {

using detail::throw_if;

struct TestMarket {
  void add(const OwnedModel& its_model, int its_state, int day, int its_horizon, double arms) {
    const auto found = std::find_if(owned.begin(), owned.end(),
                                    [&](const auto& each) { return each.name == its_model.name; });
    model.push_back(static_cast<std::uint32_t>(found - owned.begin()));
    if (found == owned.end()) owned.push_back(its_model);
    state.push_back(static_cast<std::uint32_t>(its_state));
    first_day.push_back(day);
    horizon.push_back(its_horizon);
    weight.push_back(arms);
  }

  srmab_tabular_market view() {
    models.clear();
    for (const OwnedModel& each : owned) models.push_back(each.abi());
    return {models.data(),
            models.size(),
            {weight.size(), model.data(), state.data(), horizon.data()},
            first_day.data(),
            weight.data(),
            budget.size(),
            exactly ? budget.data() : nullptr,
            budget.data(),
            0,
            later_price};
  }

  std::vector<OwnedModel> owned;
  std::vector<srmab_tabular_model> models;
  std::vector<std::uint32_t> model, state;
  std::vector<std::int32_t> first_day, horizon;
  std::vector<double> weight, budget;
  bool exactly = false;
  double later_price = 0;
};

TestMarket reference_market(const std::string& cohort, const std::string& rule = "at_most") {
  TestMarket market;
  market.budget = cohort_budgets(cohort);
  market.exactly = rule == "exactly";
  const auto days = static_cast<int>(market.budget.size());
  for (const CohortMember& arm : cohort_members(cohort))
    if (arm.arrival < days)
      market.add(*arm.model, arm.state, arm.arrival, std::min(arm.lifetime, days - arm.arrival) - 1,
                 1);
  return market;
}

struct Plan {
  std::vector<double> prices, shares;
  std::size_t width = 0;
  double benefit = 0;
};

class TestSolver {
 public:
  TestSolver() {
    srmab_solver* made = nullptr;
    throw_if(srmab_solver_new(&made));
    solver_.reset(made, srmab_solver_free);
  }

  Plan solve(TestMarket market) {
    const srmab_tabular_market view = market.view();
    Plan plan;
    for (const OwnedModel& model : market.owned)
      plan.width = std::max<std::size_t>(plan.width, model.actions);
    plan.prices.resize(view.days);
    plan.shares.resize(view.arms.count * plan.width);
    throw_if(srmab_solver_solve(solver_.get(), &view, plan.prices.data(), plan.shares.data(),
                                &plan.benefit));
    return plan;
  }

 private:
  std::shared_ptr<srmab_solver> solver_;
};

OwnedModel benchmark_model(const std::string& name) {
  const Point point = point_with({reference_population("benchmark_", name)});
  return *tabular(point.world).list().models.front();
}

// One state, in which a pull earns `gain`.
OwnedModel slot_machine(double gain) {
  return {std::to_string(gain), 1, 2, {1, 1}, {0, gain}, {0, 1}};
}

TEST_CASE("The relaxation's value is the reference's, from any basis", "[relaxation]") {
  const ReferenceRows answers("lp_bound.csv", "cohort");
  REQUIRE(answers.size() == 18);
  TestSolver used;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    CAPTURE(answers.text(i, "cohort"), answers.text(i, "budget_rule"));
    TestMarket market = reference_market(answers.text(i, "cohort"), answers.text(i, "budget_rule"));
    const double expected = answers.real(i, "lp_value") - answers.real(i, "never_act_value");
    CHECK(TestSolver().solve(market).benefit == Approx(expected).epsilon(1e-8));
    CHECK(used.solve(market).benefit == Approx(expected).epsilon(1e-8));

    const srmab_tabular_market view = market.view();
    std::vector<double> prices(view.days);
    double searched = 0, again = 0;
    throw_if(srmab_search_prices(&view, 200, 1, prices.data(), &searched));
    throw_if(srmab_search_prices(&view, 0, 1, prices.data(), &again));
    CHECK(searched >= expected - 1e-8);
    CHECK(searched <= expected * 1.003);
    CHECK(again == searched);
  }
}

TEST_CASE("The relaxation's units do not matter", "[relaxation]") {
  const TestMarket plain = reference_market(GENERATE("stream", "three_actions"));
  const double reward = GENERATE(1e-6, 1e9), arms = GENERATE(1e-3, 1e6), cost = GENERATE(1e-5, 1e7);
  TestMarket scaled = plain;
  for (OwnedModel& model : scaled.owned) {
    for (double& each : model.reward) each = (each + 1000) * reward;
    for (double& each : model.cost) each *= cost;
  }
  for (double& each : scaled.weight) each *= arms;
  for (double& each : scaled.budget) each *= arms * cost;
  CHECK(TestSolver().solve(scaled).benefit / reward / arms ==
        Approx(TestSolver().solve(plain).benefit).epsilon(1e-7));
}

TEST_CASE("A plan spends the first budget on actions that are best at its prices", "[relaxation]") {
  TestMarket market = reference_market(GENERATE("mixed_sizes", "three_actions"));
  const Plan plan = TestSolver().solve(market);
  const srmab_tabular_market view = market.view();
  std::vector<double> gains(plan.shares.size());
  throw_if(srmab_action_gains(&view, plan.prices.data(), gains.data()));
  double spend = 0;
  for (std::size_t row = 0; row < view.arms.count; ++row) {
    const OwnedModel& model = market.owned[market.model[row]];
    double best = 0, planned = 0, whole = 0;
    for (std::size_t action = 0; action < model.actions; ++action) {
      const double share = plan.shares[row * plan.width + action];
      const double net = gains[row * plan.width + action] - plan.prices[0] * model.cost[action];
      best = std::max(best, net);
      planned += share * net;
      whole += share;
      spend += share * model.cost[action];
    }
    REQUIRE(whole == Approx(1));
    REQUIRE(planned == Approx(best).margin(1e-7));
  }
  REQUIRE(plan.prices[0] > 0);
  CHECK(spend == Approx(market.budget[0]));
}

TEST_CASE("Arms that outlast the days pay the later price", "[relaxation]") {
  TestMarket market;
  market.add(slot_machine(5), 0, 0, 9, 2);
  market.add(slot_machine(3), 0, 0, 9, 4);
  market.add(slot_machine(-1), 0, 0, 9, 4);
  market.budget = {3, 3};
  market.later_price = 4;
  CHECK(TestSolver().solve(market).benefit == Approx(2 * (2 * 5 + 3) + 8 * 2 * (5 - 4)));

  const auto long_run_price = [&](double budget, bool exactly) {
    market.budget = {budget, budget};
    market.exactly = exactly;
    const srmab_tabular_market view = market.view();
    double price = 0;
    throw_if(srmab_long_run_price(&view, &price));
    return price;
  };
  CHECK(long_run_price(1, false) == Approx(5));
  CHECK(long_run_price(3, false) == Approx(3));
  CHECK(long_run_price(8, false) == 0);
  CHECK(long_run_price(8, true) == Approx(-1));
  CHECK(long_run_price(99, true) == Approx(-1));
}

TEST_CASE("The best steady states of the benchmarks are the reference's", "[relaxation]") {
  const ReferenceRows answers("benchmark_values.csv", "problem");
  int checked = 0;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (!answers.text(i, "policy").starts_with("bound")) continue;
    CAPTURE(answers.text(i, "problem"), answers.text(i, "policy"));
    const OwnedModel model = benchmark_model(answers.text(i, "problem"));
    const std::array models{model.abi(), model.abi()};
    const std::array weights{250.0, 750.0};
    const double budget = 1000 * answers.real(i, "budget_share");
    const std::size_t choices = model.reward.size();
    std::vector<double> shares(2 * choices);
    throw_if(srmab_steady_state(models.data(), 2, weights.data(),
                                answers.text(i, "policy") == "bound_exactly" ? budget : 0, budget,
                                shares.data()));
    double reward = 0;
    for (std::size_t j = 0; j < shares.size(); ++j)
      reward += weights[j / choices] / 1000 * shares[j] * model.reward[j % choices];
    CHECK(reward == Approx(answers.real(i, "reward_per_arm")).epsilon(0).margin(1e-7));
    ++checked;
  }
  CHECK(checked == 16);
}

TEST_CASE("Solvers on several threads give the same bits", "[relaxation]") {
  const TestMarket market = reference_market("three_actions_stream");
  std::array<Plan, 4> plans;
  std::vector<std::thread> threads;
  threads.reserve(plans.size());
  for (Plan& plan : plans)
    threads.emplace_back([&market, out = &plan] {
      for (int i = 0; i < 5; ++i) *out = TestSolver().solve(market);
    });
  for (std::thread& thread : threads) thread.join();
  const Plan alone = TestSolver().solve(market);
  for (const Plan& plan : plans)
    CHECK((plan.prices == alone.prices && plan.shares == alone.shares));
}

TEST_CASE("A market that makes no sense is refused", "[relaxation]") {
  const auto refuses = [](const char* words, auto change) {
    TestMarket market = reference_market("tiny_three");
    change(market);
    try {
      TestSolver().solve(market);
    } catch (const std::runtime_error& error) {
      return contains(error.what(), words);
    }
    return false;
  };
  CHECK(refuses("model does not exist", [](TestMarket& m) { m.model[0] = 3; }));
  CHECK(refuses("state", [](TestMarket& m) { m.state[0] = 3; }));
  CHECK(refuses("horizon", [](TestMarket& m) { m.horizon[0] = -1; }));
  CHECK(refuses("first day", [](TestMarket& m) { m.first_day[0] = 6; }));
  CHECK(refuses("weight", [](TestMarket& m) { m.weight[0] = NAN; }));
  CHECK(refuses("spend", [](TestMarket& m) { m.budget[2] = -1; }));
  CHECK(refuses("sum to 1", [](TestMarket& m) { m.owned[0].chance[0] += 0.1; }));
}

}  // namespace
}  // namespace srmab::test::relaxation
