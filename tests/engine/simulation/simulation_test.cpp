#include <map>

#include "simulation/luck.hpp"
#include "support/arms.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

// The plain twin: it follows each arm by the model's rules, one at a time, with the same luck.
class PlainTwin : public Watcher {
 public:
  explicit PlainTwin(const TrialContext& trial) : trial_(trial) {}

  Outcome totals;

  void arrived(std::int32_t day, const ArmRows& rows) override {
    const TwoStateRows arms = TwoStateRows::of(rows);
    const World& world = *trial_.world;
    for (std::size_t i = 0; i < arms.count; ++i) {
      const auto p = arms.p.get(i);
      const bool good = luck_to_unit(luck_of(trial_.stream(Purpose::first_state), arms.id[i])) <
                        two_state(world).initial_belief;
      const double belief =
          observed() ? static_cast<double>(good) : two_state(world).initial_belief;
      REQUIRE(arms.id[i] == totals.arms++);
      REQUIRE(arms.horizon[i] >= std::min(world.lifetime.min, world.days - day) - 1);
      REQUIRE(arms.horizon[i] <= std::min(world.lifetime.max, world.days - day) - 1);
      if (world.dropout == 0) REQUIRE(arms.leaves[i] == day + arms.horizon[i] + 1);
      present_[arms.id[i]] = {
          {{p[0], p[1]}, {p[2], p[3]}, belief, arms.horizon[i]}, good, arms.leaves[i]};
    }
  }

  void departed(std::int32_t day, const ArmRows& arms,
                std::span<const std::uint32_t> rows) override {
    for (const std::uint32_t row : rows) {
      REQUIRE(present_.at(arms.id[row]).leaves == day);
      present_.erase(arms.id[row]);
    }
  }

  void decided(std::int32_t day, const ArmRows& rows, const double* /*scores*/,
               const Actions& actions) override {
    const TwoStateRows arms = TwoStateRows::of(rows);
    const std::span pulled = actions.rows;
    REQUIRE(arms.count == present_.size());
    REQUIRE(pulled.size() <= trial_.world->budget.on(day, arms.count));
    bool same = true;
    std::size_t row = 0;
    for (auto& [id, each] : present_) {
      same = same && arms.id[row] == id && day < each.leaves &&
             arms.horizon[row] == each.arm.horizon &&
             std::abs(arms.belief[row] - each.arm.belief) < 1e-12 &&
             (arms.state[row] == 1) == each.good;
      step(day, id, each, std::binary_search(pulled.begin(), pulled.end(), row++));
    }
    REQUIRE(same);
  }

 private:
  struct Followed {
    TestArm arm;
    bool good;
    std::int32_t leaves;
  };

  bool observed() const { return two_state(*trial_.world).full_observation; }

  void step(std::int32_t day, std::uint64_t id, Followed& each, bool pulled) {
    TestArm& arm = each.arm;
    ++totals.arm_days;
    totals.reward += each.good ? 1 : 0;
    totals.pulls += pulled ? 1 : 0;
    for (int later = 0; pulled && later < each.leaves - 1 - day; ++later)
      totals.benefit += (arm.lift(arm.belief) - arm.drift(arm.belief)) *
                        std::pow(arm.passive[1] - arm.passive[0], later);
    const double chance = (pulled ? arm.active : arm.passive)[each.good ? 1 : 0];
    each.good = luck_to_unit(luck_of(trial_.stream(Purpose::transition, day), id)) < chance;
    arm.belief = observed() ? static_cast<double>(each.good)
                 : pulled   ? chance
                            : arm.drift(arm.belief);
    --arm.horizon;
  }

  TrialContext trial_;
  std::map<std::uint64_t, Followed> present_;
};

const std::string extremes =
    "population={type: groups, groups: [{p01_passive: &p {alpha: 1e-9, beta: 1e-9}, p11_passive: "
    "*p, p01_active: *p, p11_active: *p}]}";

}  // namespace

TEST_CASE("the vector simulation agrees with its plain twin on every target", "[simulation]") {
  using Changes = std::vector<std::string>;
  const Changes changes =
      GENERATE(Changes{}, Changes{"lifetime={min: 1, max: 9}", "initial_belief=0.4"},
               Changes{"dropout=0.1", "observation=full", "initial_belief=0.5"},
               Changes{"arrivals={type: cohort, size: 9001, every: 2}", "days=3",
                       "budget={fraction: 0.3}", "policies=linear"},
               Changes{"arrivals.per_day=0.2", "days=200", "lifetime=2"},
               Changes{extremes, "policies=random"});
  CAPTURE(changes);
  const Point point = point_with(changes);
  const Outcome usual = run_trial(point, 3);
  on_every_target([&] {
    PlainTwin twin({&point.world, 3});
    const Outcome outcome = run_trial(point, 3, 0, &twin);
    CHECK(outcome.arm_days > 0);
    CHECK(std::tie(outcome.arm_days, outcome.pulls, outcome.reward) ==
          std::tie(twin.totals.arm_days, twin.totals.pulls, twin.totals.reward));
    CHECK(outcome.benefit == Approx(twin.totals.benefit).epsilon(1e-11).margin(1e-11));
    CHECK(outcome.benefit == usual.benefit);
  });
}

TEST_CASE("every policy gives the same bits on every target", "[simulation]") {
  const Point point =
      point_with({"policies=[random, round_robin, myopic, threshold_whittle, linear, logistic, "
                  "exact, lagrangian]",
                  "days=45", GENERATE("lifetime=5", "lifetime=32"), "arrivals.per_day=4",
                  GENERATE_REF(as<std::string>{}, "seed=2", extremes)});
  for (std::size_t policy = 0; policy < point.policies.size(); ++policy) {
    const Outcome usual = run_trial(point, 0, policy);
    REQUIRE(std::isfinite(usual.benefit));
    on_every_target([&] {
      const Outcome outcome = run_trial(point, 0, policy);
      REQUIRE(std::tie(outcome.reward, outcome.benefit) == std::tie(usual.reward, usual.benefit));
    });
  }
}

TEST_CASE("the benefit estimate is the expected difference of totals", "[simulation]") {
  const std::string change =
      GENERATE("dropout=0", "dropout=0.15", "observation=full", "initial_belief=0.2");
  const Point point = point_with({"policies=[none, random, exact]", "days=10", change});
  for (const std::size_t policy : {1U, 2U}) {
    Moments gap, benefit;
    for (std::uint64_t trial = 0; trial < 600; ++trial) {
      const Outcome outcome = run_trial(point, trial, policy);
      gap.add(static_cast<double>(outcome.reward) -
              static_cast<double>(run_trial(point, trial).reward) - outcome.benefit);
      benefit.add(outcome.benefit);
    }
    CAPTURE(change, policy, gap.mean(), gap.standard_error());
    CHECK(agrees(gap, 0));
    CHECK(4 * gap.standard_error() < 0.07 * benefit.mean());  // so that a bias would have shown
  }
}

TEST_CASE("dropout is geometric, and the same under every policy", "[simulation]") {
  const Point point =
      point_with({"arrivals={type: cohort, size: 50}", "dropout=0.2", "policies=[none, exact]"});
  Moments arm_days;
  for (std::uint64_t trial = 0; trial < 300; ++trial) {
    const Outcome outcome = run_trial(point, trial);
    REQUIRE(outcome.arm_days == run_trial(point, trial, 1).arm_days);
    arm_days.add(static_cast<double>(outcome.arm_days));
  }
  CHECK(agrees(arm_days, 50 * (1 - std::pow(0.8, 6)) / 0.2));
  CHECK(run_trial(point_with({"arrivals={type: cohort, size: 50}", "dropout=1"}), 0).arm_days ==
        50);
}

TEST_CASE("budgets at the edges", "[simulation]") {
  const auto run = [](const std::string& budget, const std::string& policy = "random") {
    return run_trial(
        point_with({"arrivals={type: cohort, size: 10}", "budget=" + budget, "policies=" + policy}),
        0);
  };
  CHECK(run("0").pulls == 0);
  CHECK(run("0").reward == run("5", "none").reward);
  CHECK(run("1000").pulls == 60);
  CHECK(run("1000", "exact").pulls == 50);  // nothing is gained on the last day
  CHECK(run("[4, 0, 1]").pulls == 10);
  CHECK(run("{fraction: 0.35}").pulls == 6 * 4);
  CHECK(run("{fraction: 0.34}").pulls == 6 * 3);
}

TEST_CASE("with a lifetime of one day a pull changes nothing", "[simulation]") {
  const Outcome outcome = run_trial(point_with({"lifetime=1", "policies=random"}), 0);
  CHECK(outcome.pulls > 0);
  CHECK(outcome.benefit == 0);
  CHECK(outcome.reward == outcome.arms);
}

TEST_CASE("days with nobody present are skipped", "[simulation]") {
  const Point point =
      point_with({"days=100000000", "arrivals={type: cohort, size: 2, every: 30000000}"});
  PlainTwin twin({&point.world, 0});
  CHECK(run_trial(point, 0, 0, &twin).arm_days == 4 * 2 * 6);
}

}  // namespace srmab::test
