#include <boost/random/beta_distribution.hpp>
#include <map>
#include <numeric>
#include <srmab/arm.hpp>

#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

// A trial under full observation in which only good arms answer, with each arm's moves so far.
class SeenTrial : public Watcher {
 public:
  struct Move {
    std::size_t state, action, next;
    std::size_t chance() const { return 2 * action * state + state; }  // which of the four it took
  };
  struct Row {
    std::uint64_t id;
    std::size_t state;
    std::int32_t horizon;
    double score;
    std::vector<Move> moves;

    double count(std::size_t chance, std::size_t next) const {
      return static_cast<double>(std::ranges::count_if(
          moves, [&](const Move& move) { return move.chance() == chance && move.next == next; }));
    }
  };
  std::vector<std::vector<Row>> days;

  SeenTrial(const std::string& policy, const std::string& arrivals)
      : point_(point_with({"observation=full", "answer={bad: 0, good: 1}", "discount=0.9",
                           "days=40", "lifetime=30", "budget=5", "arrivals=" + arrivals,
                           "policies=[" + policy + "]"})) {
    run_trial(point_, 0, 0, this);
  }

  double index(const Row& row, const std::array<double, 4>& p) const {
    const srmab_trial trial = TrialContext{&point_.world}.for_plugin(Purpose::policy);
    return Arm{0,           p[0], p[1],        p[2], p[3], static_cast<double>(row.state),
               row.horizon, 0,    Trial(trial)}
        .index(Index::logistic);
  }

  void decided(std::int32_t /*day*/, const ArmRows& arms, const double* scores,
               const Actions& actions) override {
    days.emplace_back();
    for (std::size_t row = 0; row < arms.count; ++row) {
      const auto state = static_cast<std::size_t>(TwoStateRows::of(arms).state[row]);
      std::vector<Move>& moves = moves_[arms.id[row]];
      if (!moves.empty()) moves.back().next = state;
      days.back().push_back({arms.id[row], state, arms.horizon[row], scores[row], moves});
      moves.push_back({state, std::ranges::binary_search(actions.rows, row) ? 1U : 0U, 0});
    }
  }

 private:
  Point point_;
  std::map<std::uint64_t, std::vector<Move>> moves_;
};

constexpr const char* twelve_arms = "{type: cohort, size: 12}";

}  // namespace

TEST_CASE("thompson's scores are distributed as indices drawn from the Beta posterior",
          "[learners]") {
  const SeenTrial trial("{type: thompson, alpha: 2, beta: 0.5}", "{type: cohort, size: 100}");
  Random random(1, 2, 3);
  const auto draw = [&](const SeenTrial::Row& row) {
    std::array<double, 4> p{};
    for (std::size_t i = 0; i < 4; ++i)
      p[i] = boost::random::beta_distribution<>(2 + row.count(i, 1), 0.5 + row.count(i, 0))(random);
    return trial.index(row, p);
  };
  Moments bias, distance;
  for (const auto& day : trial.days)
    for (const auto& row : day) {
      const double twin = draw(row), judge = draw(row);
      bias.add(row.score - twin);
      distance.add(std::abs(row.score - judge) - std::abs(twin - judge));
    }
  CHECK(agrees(bias, 0));
  CHECK(agrees(distance, 0));
}

TEST_CASE("ucw ranks by the top of each interval, as of the stretch's first day", "[learners]") {
  const SeenTrial trial("{type: ucw, scale: 0.05, stretch: 4}", twelve_arms);
  for (std::size_t day = 0; day < trial.days.size(); ++day)
    for (const auto& row : trial.days[day]) {
      const std::size_t stretch = day / 4;
      const auto& then = trial.days[stretch * 4][row.id];
      std::array<double, 4> p{};
      for (std::size_t i = 0; i < 4; ++i) {
        const double n = then.count(i, 0) + then.count(i, 1);
        const double radius =
            std::sqrt(4 * std::log(8 * 12 * std::pow(stretch + 1, 4) / 0.001) / n);
        p[i] = n == 0 ? 1 : std::min(1.0, then.count(i, 1) / n + 0.05 * radius);
      }
      REQUIRE(row.score == Approx(trial.index(row, p)).margin(1e-9));
    }
}

TEST_CASE("wiql ranks by Q-values that are running means of their targets", "[learners]") {
  const SeenTrial trial("wiql", twelve_arms);
  double explored = 0, expected = 0;
  for (std::size_t day = 0; day < trial.days.size(); ++day) {
    expected += 12 / (13.0 + static_cast<double>(day));
    if (std::ranges::all_of(trial.days[day], [](const auto& row) { return row.score == 0; })) {
      ++explored;
      continue;
    }
    for (const auto& row : trial.days[day]) {
      double q[2][2]{}, sum[2][2]{}, visits[2][2]{};
      for (const auto& [state, action, next] : row.moves) {
        sum[state][action] += static_cast<double>(state) + 0.9 * std::max(q[next][0], q[next][1]);
        q[state][action] = sum[state][action] / ++visits[state][action];
      }
      REQUIRE(row.score == Approx(q[row.state][1] - q[row.state][0]).margin(1e-12));
    }
  }
  CHECK(explored == Approx(expected).margin(8));
}

TEST_CASE("wiql treats a two-state arm written as a table alike", "[learners]") {
  const auto reward = [](const std::string& population, const std::string& more) {
    return run_trial(point_with({"policies=[wiql]", "days=80", "lifetime=40",
                                 "arrivals.per_day=0.5", "population=" + population, more}),
                     0)
        .reward;
  };
  CHECK(reward("{type: groups, groups: [{p01_passive: 0.125, p11_passive: 0.75, p01_active: 0.5, "
               "p11_active: 0.875}]}",
               "observation=full") ==
        reward("{type: tabular, start: 1, actions: [{transitions: [[0.875, 0.125], [0.25, 0.75]], "
               "rewards: [0, 1]}, {transitions: [[0.5, 0.5], [0.125, 0.875]], rewards: [0, 1]}]}",
               "seed=1"));
}

TEST_CASE("bayes weighs its prior by all arms so far, and ranks by the posterior mean",
          "[learners]") {
  const SeenTrial trial("{type: bayes, prior: slow_arms.csv, curiosity: 0}",
                        "{type: deterministic, per_day: 1}");
  const CsvTable table = reference_table("slow_arms.csv");
  std::vector<std::vector<double>> prior;
  for (const char* name : {"p01_passive", "p11_passive", "p01_active", "p11_active"})
    prior.push_back(table.numbers(table.column(name)));

  // Only until the first arm goes, since no row shows the last move of one that has left.
  std::vector<double> weights(100, 0.16);
  for (const auto& day : std::span(trial.days).first(30)) {
    std::vector<double> next(100, 0.16);
    for (const auto& row : day) {
      std::vector<double> posterior = weights;
      for (std::size_t k = 0; k < 100; ++k)
        for (const auto& move : row.moves)
          posterior[k] *= move.next == 1 ? prior[move.chance()][k] : 1 - prior[move.chance()][k];
      const double total = std::accumulate(posterior.begin(), posterior.end(), 0.0);
      std::array<double, 4> mean{};
      for (std::size_t k = 0; k < 100; ++k) {
        next[k] += posterior[k] / total;
        for (std::size_t i = 0; i < 4; ++i) mean[i] += prior[i][k] * posterior[k] / total;
      }
      mean[2] = mean[0];  // bad arms never answer
      REQUIRE(row.score == Approx(trial.index(row, mean)).margin(1e-4));
    }
    weights = next;
  }
}

TEST_CASE("bayes learns from a stream what no one stay could teach", "[learners]") {
  // Calls help in one state only, and a stay of two days has one useful call, on its first.
  const std::string chances =
      GENERATE("p11_passive: 0.3, p01_active: 0.11", "p11_passive: 0.89, p01_active: 0.7");
  const Point point =
      point_with({"observation=full", "days=120", "lifetime=2", "budget=10", "initial_belief=0.5",
                  "arrivals={type: cohort, size: 40, every: 2}", "policies=[bayes, myopic]",
                  "population={type: groups, groups: [{p01_passive: 0.1, p11_active: 0.9, " +
                      chances + "}]}"});
  CHECK(run_trial(point, 0, 0).benefit > 0.9 * run_trial(point, 0, 1).benefit);
}

TEST_CASE("no learner's result depends on what it is told", "[learners]") {
  const auto [policy, setting] = GENERATE(Catch::Generators::table<const char*, const char*>(
      {{"thompson", "misreport=0.2"},
       {"thompson", "seen_on_arrival=true"},
       {"thompson", "observation=full"},
       {"bayes", "misreport=0.2"},
       {"bayes", "seen_on_arrival=true"},
       {"bayes", "observation=full"},
       {"{type: ucw, scale: 0.1, stretch: 1}", "observation=full"},
       {"wiql", "observation=full"}}));
  const Point point = point_with({"initial_belief=resting", "answer={bad: 0.5, good: 0.9}", setting,
                                  fmt::format("policies=[{}]", policy)});
  const Point misled =
      point_with({"initial_belief=resting", "answer={bad: 0.5, good: 0.9}", setting,
                  fmt::format("policies=[{}]", policy), "told={noise: 0.5}"});
  const Outcome truly = run_trial(point, 0), falsely = run_trial(misled, 0);
  CHECK(truly.pulls > 0);
  CHECK(truly.reward == falsely.reward);
  CHECK(truly.benefit == Approx(falsely.benefit).epsilon(1e-12));
}

}  // namespace srmab::test
