#include "index/two_state/solves/advantage.hpp"
#include "support/catch.hpp"
#include "support/definitions.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

const std::string any_probabilities =
    "population={type: groups, groups: [{p01_passive: &p {min: 0, max: 1}, p11_passive: *p, "
    "p01_active: *p, p11_active: *p}]}";
const std::string few_types = "population={type: table, file: slow_arms.csv}";
const std::string three_types =
    "population={type: groups, groups: ["
    "{p01_passive: 0.05, p11_passive: 0.9, p01_active: 0.25, p11_active: 0.95},"
    "{p01_passive: 0.2, p11_passive: 0.7, p01_active: 0.45, p11_active: 0.85},"
    "{p01_passive: 0.1, p11_passive: 0.6, p01_active: 0.4, p11_active: 0.8}]}";

// Holds each day's choice against the ranking of all the indices, computed in full. A day is
// excused only by an arm that is shown not to be indexable; many of the slow arms are not.
class RankingJudge : public Watcher {
 public:
  explicit RankingJudge(const World& world) : world_(world) {}

  int days = 0, excused = 0;

  void decided(std::int32_t day, const ArmRows& arms, const double* index,
               const Actions& actions) override {
    const std::span pulled = actions.rows;
    ++days;
    std::vector<double> sorted(index, index + arms.count);
    std::sort(sorted.rbegin(), sorted.rend());
    const std::size_t budget = world_.budget.on(day, arms.count);
    const double cut = budget < arms.count ? std::max(0.0, sorted[budget]) : 0;

    const auto worth_a_pull =
        std::ranges::count_if(sorted, [](double value) { return value > 1e-6; });
    REQUIRE(pulled.size() >= std::min(budget, static_cast<std::size_t>(worth_a_pull)));

    // One arm that is not indexable can shift the cut for its neighbours too.
    std::vector<std::size_t> wrong;
    for (std::size_t row = 0; row < arms.count; ++row) {
      const bool is_pulled = std::binary_search(pulled.begin(), pulled.end(), row);
      const double last_in =
          budget < arms.count && budget > 0 ? std::max(0.0, sorted[budget - 1]) : 0;
      if (is_pulled ? index[row] < last_in - 1e-6 : index[row] > cut + 1e-6) wrong.push_back(row);
    }
    if (wrong.empty()) return;
    CAPTURE(day, wrong, cut);
    REQUIRE(std::any_of(wrong.begin(), wrong.end(), [&](std::size_t row) {
      return crosses_again(arms, row, index[row], cut);
    }));
    ++excused;
  }

 private:
  // Searches with the fast solver, and has the definition confirm what it finds.
  bool crosses_again(const ArmRows& arms, std::size_t row, double index, double cut) const {
    const srmab_arms one = TwoStateRows::of(arms.slice(row, row + 1)).visible();
    const TestArm arm{{*one.p01_passive, *one.p11_passive},
                      {*one.p01_active, *one.p11_active},
                      *one.belief,
                      *one.horizon};
    for (int step = -2000; step <= 2000; ++step) {
      const double subsidy = cut * (1 + step / 8000.0);
      const auto contradicts = [&](double value) {
        return (value > indifference) != (subsidy < index);
      };
      double value = 0;
      advantage(one, model_of(world_), &subsidy, &value);
      if (std::abs(subsidy - index) > 1e-6 && contradicts(value))
        return contradicts(Bellman(arm, model_of(world_), subsidy).advantage());
    }
    return false;
  }

  const World& world_;
};

}  // namespace

TEST_CASE("each shortcut chooses as the full ranking does", "[index]") {
  const std::string policy = GENERATE("myopic", "threshold_whittle", "linear", "logistic", "exact");
  const std::string population =
      GENERATE(as<std::string>{}, "population=uniform", any_probabilities, few_types, three_types);
  const std::string change = GENERATE("budget=15", "budget=[40, 0, 3, 500]", "discount=0.9",
                                      "observation=full", "initial_belief=0.3");
  CAPTURE(policy, population, change);
  const Point point = point_with({"policies=" + policy, "lifetime={min: 1, max: 12}",
                                  "arrivals.per_day=25", population, change});

  RankingJudge judge(point.world);
  const Outcome watched = run_trial(point, 0, 0, &judge);
  CHECK(judge.days == 20);
  CHECK(2 * judge.excused < judge.days);
  // Unwatched, a policy skips the indices that it does not need.
  CHECK(run_trial(point, 0).benefit == watched.benefit);
}

TEST_CASE("solves kept from earlier days choose as the full ranking does", "[index]") {
  const std::string population =
      GENERATE(as<std::string>{}, "population=uniform", any_probabilities, few_types, three_types);
  const Point point =
      point_with({"days=70", "lifetime={min: 30, max: 50}", "arrivals.per_day=3", "budget=12",
                  "dropout=0.005", population, GENERATE("discount=1", "discount=0.95")});
  RankingJudge judge(point.world);
  run_trial(point, 0, 0, &judge);
  CHECK(judge.days >= 69);
  CHECK(2 * judge.excused < judge.days);
}

TEST_CASE("solves that have settled choose as the full ranking does", "[index]") {
  const Point point =
      point_with({"days=300", "lifetime=300", "arrivals.per_day=1", "budget=2", "dropout=0.12",
                  GENERATE(as<std::string>{}, "population=uniform", three_types)});
  RankingJudge judge(point.world);
  run_trial(point, 0, 0, &judge);
  CHECK(judge.days > 290);
  CHECK(20 * judge.excused < judge.days);
}

TEST_CASE("look_ahead cuts horizons, and nothing else", "[index]") {
  const std::string population =
      GENERATE(as<std::string>{}, "population=uniform", three_types,
               "population={type: tabular, transitions: tabular/transitions.csv, rewards: "
               "tabular/rewards.csv, model: dense5}");
  const Point point = point_with({population, "lifetime={min: 3, max: 9}",
                                  "policies=[exact, {type: exact, label: all, look_ahead: 8}, "
                                  "{type: exact, label: one, look_ahead: 1}]"});
  CHECK(run_trial(point, 0, 1).benefit == run_trial(point, 0, 0).benefit);

  struct : Watcher {
    std::vector<double> first_day;
    void decided(std::int32_t day, const ArmRows& arms, const double* index,
                 const Actions& /*actions*/) override {
      if (day == 0) first_day.assign(index, index + arms.count);
    }
  } cut, whole, short_stays;
  run_trial(point, 0, 2, &cut);
  run_trial(point, 0, 0, &whole);
  run_trial(point_with({population, "lifetime=2"}), 0, 0, &short_stays);
  CHECK(cut.first_day == short_stays.first_day);
  CHECK(cut.first_day != whole.first_day);
}

TEST_CASE("a kept solve gives the advantage at any belief and shorter horizon", "[index]") {
  const srmab_model model{GENERATE(1.0, 0.9), 0};
  std::mt19937_64 rng(9);
  for (TestArm arm :
       random_arms(9, 60, GENERATE(Draw::natural, Draw::anything, Draw::extreme), 20, 20)) {
    CachedSolves kept;
    CachedSolves* const where = &kept;
    const double subsidy = 0.2;
    double value = 0;
    advantage(ArmColumns({arm}).view(), model, &subsidy, &value, &where);
    const Solve& solve = value > indifference ? kept.above : kept.below;
    arm.horizon = static_cast<int>(rng() % 20);
    arm.belief = arm.drift(arm.active[rng() % 2]);
    REQUIRE(solve.covers(arm.horizon));
    REQUIRE(solve.advantage(ArmColumns({arm}).view(), 0, model.discount) ==
            Approx(Bellman(arm, model, subsidy).advantage()).margin(1e-10));
  }
}

}  // namespace srmab::test
