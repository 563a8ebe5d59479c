#include "arms/tabular/tabular.hpp"

#include <map>
#include <numeric>
#include <random>

#include "experiment/parallel/thread_pool.hpp"
#include "simulation/luck.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

const std::string two_action_models =
    "population={type: tabular, transitions: tabular/transitions.csv, rewards: "
    "tabular/rewards.csv}";
const std::string many_action_models =
    "population={type: tabular, transitions: tabular/multi_transitions.csv, rewards: "
    "tabular/multi_rewards.csv, costs: tabular/multi_costs.csv}";

// Follows each arm by the definitions, on dense matrices, with the same luck.
class TabularTwin : public Watcher {
 public:
  explicit TabularTwin(const TrialContext& trial)
      : trial_(trial), models_(tabular(*trial.world).set().models()) {}

  double reward = 0, benefit = 0;
  int days_short = 0;

  void decided(std::int32_t day, const ArmRows& arms, const double* /*scores*/,
               const Actions& actions) override {
    const TabularRows own = TabularRows::of(arms);
    double spent = 0, capacity = 0;
    bool same = true;
    for (std::size_t row = 0, i = 0; row < arms.count; ++row) {
      const srmab_tabular_model& model = models_[own.model[row]];
      const std::size_t state = own.state[row],
                        action =
                            i < actions.size() && actions.rows[i] == row ? actions.action(i++) : 0;
      same = same && states_.try_emplace(arms.id[row], state).first->second == state;
      spent += model.cost[action];
      capacity += *std::max_element(model.cost, model.cost + model.actions);
      reward += model.reward[state * model.actions + action];
      if (action != 0) benefit += credit(model, state, action, arms.leaves[row] - 1 - day);

      const double* chance = model.chance + (state * model.actions + action) * model.states;
      double draw = luck_to_unit(luck_of(trial_.stream(Purpose::transition, day), arms.id[row]));
      std::size_t next = model.states - 1;
      while (next > 0 && (draw -= chance[next]) >= 0) --next;
      states_[arms.id[row]] = next;
    }
    const auto budget = static_cast<double>(trial_.world->budget.on(day, arms.count));
    REQUIRE(same);
    REQUIRE(spent <= budget + 1e-9);
    days_short += spent < std::min(budget, capacity) ? 1 : 0;
  }

 private:
  static double credit(const srmab_tabular_model& model, std::size_t state, std::size_t action,
                       int days) {
    std::vector<double> idle(model.states), before;
    const auto value = [&](std::size_t s, std::size_t a, const std::vector<double>& later) {
      const std::size_t row = s * model.actions + a;
      return std::inner_product(later.begin(), later.end(), model.chance + row * model.states,
                                model.reward[row]);
    };
    for (int day = 0; day < days; ++day) {
      before = idle;
      for (std::size_t s = 0; s < model.states; ++s) idle[s] = value(s, 0, before);
    }
    return value(state, action, idle) - value(state, 0, idle);
  }

  TrialContext trial_;
  std::span<const srmab_tabular_model> models_;
  std::map<std::uint64_t, std::size_t> states_;
};

}  // namespace

TEST_CASE("tabular arms agree with their plain twin, on every target and thread count",
          "[tabular]") {
  using Changes = std::vector<std::string>;
  const Changes changes =
      GENERATE(Changes{two_action_models, "lifetime={min: 1, max: 9}", "dropout=0.1"},
               Changes{two_action_models, "arrivals={type: cohort, size: 9001, every: 2}", "days=3",
                       "budget={fraction: 0.3}", "policies=linear"},
               Changes{two_action_models, "arrivals={type: cohort, size: 30}", "days=300",
                       "lifetime=300", "budget=1", "policies=random"},
               Changes{many_action_models, "policies=myopic", "budget=25"},
               Changes{many_action_models, "policies=random", "budget={fraction: 0.5}",
                       "arrivals.per_day=300"});
  CAPTURE(changes);
  const Point point = point_with(changes);
  TabularTwin twin({&point.world, 3});
  const Outcome usual = run_trial(point, 3, 0, &twin);
  CHECK(usual.pulls > 0);
  CHECK(usual.reward == Approx(twin.reward).epsilon(1e-11));
  CHECK(usual.benefit == Approx(twin.benefit).epsilon(1e-9));
  ThreadPool pool(3);
  on_every_target([&] {
    const Outcome outcome =
        simulate({&point.world, 3, pool.workers()}, *point.policies[0].configuration);
    CHECK(std::tie(outcome.reward, outcome.benefit) == std::tie(usual.reward, usual.benefit));
  });
}

TEST_CASE("a lottery gives each state its chance, and never one of chance 0", "[tabular]") {
  std::mt19937_64 rng(4);
  for (const std::size_t states : {1U, 2U, 5U, 6U, 7U, 40U}) {
    std::vector<double> chances(states), seen(states);
    for (int part = 0; part < 64; ++part) chances[rng() % states] += 1.0 / 64;
    CategoricalSampler sampler;
    sampler.add(chances);
    for (std::int64_t luck = INT32_MIN; luck <= INT32_MAX; luck += 1 << 20) {
      seen[sampler.draw(0, static_cast<std::int32_t>(luck))] += 0x1p-13;
      seen[sampler.draw(0, static_cast<std::int32_t>(luck + (1 << 20) - 1))] += 0x1p-13;
    }
    CHECK(seen == chances);
  }
}

TEST_CASE("a two-state arm written as a table has the trials of full observation", "[tabular]") {
  // Only the tabular myopic policy knows that a last day gains nothing, so it is compared where all
  // share one last day.
  const bool stream = GENERATE(true, false);
  const std::string policies =
      stream ? "policies=[none, random, round_robin, whittle, linear, logistic, exact]"
             : "policies=myopic";
  const std::string lifetime = stream ? "lifetime=6" : "lifetime=20";
  const std::string rule = GENERATE("budget_rule=at_most", "budget_rule=exactly");
  const Point plain = point_with(
      {policies, lifetime, rule, "dropout=0.05", "observation=full", "initial_belief=0.3",
       "population={type: groups, groups: [{p01_passive: 0.1, p11_passive: 0.8, "
       "p01_active: 0.55, p11_active: 0.9}, "
       "{p01_passive: 0.3, p11_passive: 0.6, p01_active: 0.42, p11_active: 0.87}]}"});
  const Point tables =
      point_with({policies, lifetime, rule, "dropout=0.05",
                  "population={type: groups, groups: [{type: tabular, start: [0.7, 0.3], actions: ["
                  "{transitions: [[0.9, 0.1], [0.2, 0.8]], rewards: [0, 1]}, {transitions: [[0.45, "
                  "0.55], [0.1, 0.9]], rewards: [0, 1]}]}, "
                  "{type: tabular, start: [0.7, 0.3], actions: ["
                  "{transitions: [[0.7, 0.3], [0.4, 0.6]], rewards: [0, 1]}, {transitions: [[0.58, "
                  "0.42], [0.13, 0.87]], rewards: [0, 1]}]}]}"});
  for (std::size_t policy = 0; policy < plain.policies.size(); ++policy) {
    CAPTURE(rule, plain.policies[policy].label);
    const Outcome expected = run_trial(plain, 1, policy), outcome = run_trial(tables, 1, policy);
    CHECK(outcome.reward == expected.reward);
    if (stream) CHECK(outcome.pulls == expected.pulls);
    CHECK(outcome.benefit == Approx(expected.benefit).epsilon(1e-12));
  }
}

TEST_CASE("the tabular benefit is the expected difference of totals", "[tabular]") {
  const Point point =
      point_with({GENERATE_REF(two_action_models, many_action_models),
                  GENERATE("dropout=0", "dropout=0.15"), "policies=[none, myopic]", "days=10"});
  Moments gap, benefit;
  for (std::uint64_t trial = 0; trial < 800; ++trial) {
    const Outcome outcome = run_trial(point, trial, 1);
    gap.add(outcome.reward - run_trial(point, trial).reward - outcome.benefit);
    benefit.add(outcome.benefit);
  }
  CHECK(agrees(gap, 0));
  CHECK(4 * gap.standard_error() < 0.07 * benefit.mean());  // so that a bias would have shown
}

TEST_CASE("an exact budget is spent in full, even at a loss", "[tabular]") {
  const std::string harmful =
      "population={type: groups, groups: [{p01_passive: 0.5, p11_passive: 0.9, p01_active: 0.2, "
      "p11_active: 0.7}]}";
  for (const std::string policy : {"myopic", "whittle", "logistic", "exact", "lagrangian"}) {
    std::vector<std::string> changes{harmful, "policies=" + policy,
                                     "arrivals={type: cohort, size: 20}"};
    CHECK(run_trial(point_with(changes), 0).pulls == 0);
    changes.emplace_back("budget_rule=exactly");
    const Outcome outcome = run_trial(point_with(changes), 0);
    CHECK(outcome.pulls == 6 * 8);
    CHECK(outcome.benefit < 0);
    CHECK(outcome.warnings.empty());
  }
  for (const std::string model : {"effort3", "dense2x4"}) {
    const Point point =
        point_with({many_action_models, "population.model=" + model, "budget=[7, 90, 300]",
                    "budget_rule=exactly", GENERATE("policies=myopic", "policies=random")});
    TabularTwin twin({&point.world, 0});
    CHECK(run_trial(point, 0, 0, &twin).warnings.empty());
    CHECK(twin.days_short == 0);
  }
}

TEST_CASE("pulls go by index for their cost, and one that does not fit is passed over",
          "[tabular]") {
  const auto model = [](const char* reward, const char* cost) {
    return fmt::format(
        "{{type: tabular, actions: [{{transitions: [[1]], rewards: [0]}}, {{transitions: [[1]], "
        "rewards: [{}], cost: {}}}]}}",
        reward, cost);
  };
  const Point point = point_with({"population={type: groups, groups: [" + model("30", "3") + ", " +
                                      model("35", "4") + ", " + model("1", "0.5") + "]}",
                                  "arrivals={type: cohort, size: 90}", "days=1", "budget=7"});
  CHECK(run_trial(point, 0).reward == 30 + 30 + 1 + 1);
}

TEST_CASE("what does not go with tabular arms is refused by name", "[tabular]") {
  const auto [population, change, part] = GENERATE_REF(table<std::string, std::string, std::string>(
      {{many_action_models, "policies=exact",
        "'exact' does not suit this scenario: it is for arms with two actions"},
       {many_action_models, "policies=round_robin", "'round_robin' does not suit"},
       {many_action_models, "policies=whittle", "the model 'effort3' has 3"},
       {many_action_models, "budget_rule=exactly", "the model 'effort5' has 0, 1, 3"},
       {two_action_models, "policies={type: linear, long_run_index: published}",
        "for two-state arms"},
       {two_action_models, "initial_belief=0.5",
        "initial_belief: this does not go with a tabular population"},
       {two_action_models, "observation=on_pull",
        "observation: this does not go with a tabular population"},
       {two_action_models, "index_study={arms: 3}", "index_study: this does not go"}}));
  const std::vector changes{population, change};
  const std::string refusal = refusal_of([&] { point_with(changes); });
  CAPTURE(refusal);
  CHECK(contains(refusal, part));
}

}  // namespace srmab::test
