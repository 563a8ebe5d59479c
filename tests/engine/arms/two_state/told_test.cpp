#include <map>

#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

using Assignments = std::vector<std::string>;

// A policy in C that keeps every byte that it is shown, and pulls the first rows.
struct Spy {
  static inline std::string seen;

  template <class T>
  static void keep(const T* values, std::size_t count) {
    if (values != nullptr) seen.append(reinterpret_cast<const char*>(values), count * sizeof(T));
  }
  static void keep(const srmab_day& day) {
    const srmab_arms& arms = day.arms;
    for (const double* column :
         {arms.p01_passive, arms.p11_passive, arms.p01_active, arms.p11_active, arms.belief})
      keep(column, arms.count);
    for (const std::uint32_t* column : {day.model, day.state, day.group}) keep(column, arms.count);
    keep(arms.horizon, arms.count);
    keep(day.id, arms.count);
    keep(&day.tie_stream, 1);
  }

  static std::string of(const Point& point) {
    static const srmab_policy policy{
        0,
        [](void*, const srmab_day* day, srmab_decision* decision) -> const char* {
          keep(*day);
          for (std::size_t row = 0; row < day->arms.count; ++row)
            decision->score[row] = -day->arms.belief[row];
          return nullptr;
        },
        [](void*, const srmab_day* day, std::size_t) -> const char* { return keep(*day), nullptr; },
        [](void*, const srmab_day* day, const std::uint32_t* rows, const std::uint8_t* states,
           std::size_t count) -> const char* {
          return keep(*day), keep(rows, count), keep(states, count), nullptr;
        },
        [](void*, const srmab_day* day, const std::uint32_t*, std::size_t) -> const char* {
          return keep(*day), nullptr;
        },
        [](void*, const srmab_day*, const srmab_step* steps, std::size_t count) -> const char* {
          for (const srmab_step& step : std::span(steps, count))
            seen += fmt::format("{} {} {} {} {};", step.row, step.answered, step.state, step.next,
                                step.reward);
          return nullptr;
        }};
    static const srmab_plugin abi{SRMAB_ABI_VERSION, "spy",   "",      nullptr, 0,      nullptr,
                                  nullptr,           nullptr, nullptr, &policy, nullptr};
    seen.clear();
    simulate({&point.policies[0].world, 2},
             Configuration(std::make_shared<Plugin>(abi, "spy", nullptr), {}));
    return seen;
  }
};

std::string told_group(const std::string& truth) {
  return "population={type: groups, groups: [{" + truth +
         ", told_p01_passive: 0.1, told_p11_passive: 0.8, told_p01_active: 0.3, told_p11_active: "
         "0.9}]}";
}

// Keeps each arm's whole history, and finds its belief by summing over every path of states.
class PathSums : public Watcher {
 public:
  explicit PathSums(const TrialContext& trial)
      : kind_(two_state(*trial.world)), facts_(kind_.event_facts(trial, true)) {}

  double worst = 0;
  std::array<Moments, 2> answered, wrong;  // by true state

  void decided(std::int32_t day, const ArmRows& arms, const double* /*scores*/,
               const Actions& actions) override {
    const TwoStateRows told = TwoStateRows::as_told(arms);
    for (std::size_t row = 0; row < arms.count; ++row) {
      std::vector<double>& history = histories_[arms.id[row]];
      worst = std::max(worst, std::abs(told.belief[row] - belief(told.p.get(row), history)));
      if (!std::ranges::binary_search(actions.rows, row)) {
        history.push_back(no_call);
        continue;
      }
      const double reported =
          history.emplace_back(std::get<double>(facts_[1].of({arms, row, day, 1})));
      const auto state = static_cast<std::size_t>(told.state[row]);
      answered[state].add(std::isnan(reported) ? 0 : 1);
      if (!std::isnan(reported)) wrong[state].add(reported != told.state[row] ? 1 : 0);
    }
  }

 private:
  static constexpr double no_call = -1;

  double belief(const FourChances& p, const std::vector<double>& history) const {
    std::array<double, 2> weights{};
    const double first = p[0] / (1 - p[1] + p[0]);
    for (unsigned path = 0; path < 2U << history.size(); ++path) {
      double weight = path % 2 == 1 ? first : 1 - first;
      for (std::size_t t = 0; t < history.size(); ++t) {
        const unsigned state = path >> t & 1U;
        const double answer = kind_.calls.answer[state], slip = kind_.calls.misreport[state];
        const bool active = history[t] >= 0;
        if (std::isnan(history[t])) weight *= 1 - answer;
        if (active) weight *= answer * (history[t] == state ? 1 - slip : slip);
        const double good = p[(active ? 2 : 0) + state];
        weight *= (path >> (t + 1) & 1U) == 1 ? good : 1 - good;
      }
      weights[path >> history.size()] += weight;
    }
    return weights[1] / (weights[0] + weights[1]);
  }

  const TwoStateArms& kind_;
  std::vector<Fact> facts_;
  std::map<std::uint64_t, std::vector<double>> histories_;
};

class FirstDay : public Watcher {
 public:
  std::vector<FourChances> truth, told;
  Moments good, belief_gap;

  void arrived(std::int32_t /*day*/, const ArmRows& arms) override {
    for (std::size_t row = 0; row < arms.count; ++row) {
      truth.push_back(TwoStateRows::of(arms).p.get(row));
      told.push_back(TwoStateRows::as_told(arms).p.get(row));
      good.add(TwoStateRows::of(arms).state[row]);
      belief_gap.add(
          std::abs(TwoStateRows::as_told(arms).belief[row] - TwoStateRows::of(arms).state[row]));
    }
  }
};

FirstDay first_day(Assignments changes) {
  changes.insert(changes.end(),
                 {"days=1", "arrivals={type: cohort, size: 20000}", "policies=none"});
  FirstDay watcher;
  run_trial(point_with(changes), 0, 0, &watcher);
  return watcher;
}

}  // namespace

TEST_CASE("two truths with the same told values and observations show a policy the same bytes",
          "[told]") {
  // In the first pair arms stay good, whatever becomes of bad ones. In the second, nobody answers.
  const auto [one, other, setting] = GENERATE(table<std::string, std::string, Assignments>(
      {{"p01_passive: 0.1, p11_passive: 1, p01_active: 0.2, p11_active: 1",
        "p01_passive: 0.7, p11_passive: 1, p01_active: 0.9, p11_active: 1",
        {"answer={bad: 0.2, good: 0.7}", "misreport=0.2", "initial_belief=resting"}},
       {"p01_passive: 0.1, p11_passive: 1, p01_active: 0.2, p11_active: 1",
        "p01_passive: 0.7, p11_passive: 1, p01_active: 0.9, p11_active: 1",
        {"observation=full"}},
       {"p01_passive: 0.1, p11_passive: 0.3, p01_active: 0.2, p11_active: 0.5",
        "p01_passive: 0.7, p11_passive: 0.8, p01_active: 0.9, p11_active: 1",
        {"answer=0", "initial_belief=resting"}}}));
  const auto shown = [&, changes = setting](const std::string& truth, const std::string& told) {
    Assignments all = changes;
    all.insert(all.end(),
               {told_group(truth), "told=columns", "policies={type: none, told: " + told + "}"});
    return Spy::of(point_with(all));
  };
  CHECK((shown(one, "columns") == shown(other, "columns")));
  CHECK((shown(one, "truth") != shown(other, "truth")));
}

TEST_CASE("a policy's belief is the posterior given what it was told and heard", "[told]") {
  const Point point =
      point_with({GENERATE("told=truth", "told={noise: 0.2}"), "answer={bad: 0.5, good: 0.9}",
                  "misreport={bad: 0.3, good: 0.05}", "initial_belief=resting", "policies=random",
                  "budget=30", "days=80"});
  const TrialContext trial{&point.world, 0};
  PathSums sums(trial);
  run_trial(point, 0, 0, &sums);
  CHECK(sums.worst < 1e-12);
  CHECK(agrees(sums.answered[0], 0.5));
  CHECK(agrees(sums.answered[1], 0.9));
  CHECK(agrees(sums.wrong[0], 0.3));
  CHECK(agrees(sums.wrong[1], 0.05));
}

TEST_CASE("the benefit is unbiased, and under the bound, however a policy is misled", "[told]") {
  const Assignments changes{
      GENERATE("told=truth", "told={noise: 0.3}"),
      GENERATE("answer=0.6", "answer={bad: 0.3, good: 0.9}"),
      GENERATE("misreport={bad: 0.3, good: 0.1}", "observation=full", "seen_on_arrival=true"),
      "initial_belief=resting",
      "policies=[none, linear]",
      "days=8",
      "dropout=0.05"};
  CAPTURE(changes);
  const Point point = point_with(changes);
  const bool has_bound = changes[1] == "answer=0.6" || changes[2] == "observation=full";
  Moments gap, benefit, slack;
  for (std::uint64_t trial = 0; trial < 1200; ++trial) {
    const Outcome outcome = run_trial(point, trial, 1);
    gap.add(outcome.reward - run_trial(point, trial).reward - outcome.benefit);
    benefit.add(outcome.benefit);
    if (has_bound && trial < 20)
      slack.add(upper_bound({&point.world, trial}).benefit - outcome.benefit);
  }
  CHECK(agrees(gap, 0));
  CHECK(4 * gap.standard_error() < 0.07 * benefit.mean());  // so that a bias would have shown
  if (has_bound) CHECK(slack.mean() > -3 * slack.standard_error());
}

TEST_CASE("what a policy is told changes no arm and no luck", "[told]") {
  const Point point = point_with(
      {"told={noise: 0.2}", "policies=[random, {type: exact, label: oracle, told: truth}, exact]"});
  const Point plain = point_with({"policies=[random, exact]"});
  for (const std::size_t policy : {0U, 1U})
    CHECK(run_trial(point, 4, policy).benefit == run_trial(plain, 4, policy).benefit);
  CHECK(run_trial(point, 4, 2).benefit < run_trial(point, 4, 1).benefit);
  CHECK(point.policies[1].identity != point.policies[2].identity);
}

TEST_CASE("told values are the truth with noise, or a mean", "[told]") {
  const std::string groups =
      "population={type: groups, groups: [{weight: 3, p01_passive: {min: 0.2, max: 0.4}, "
      "p11_passive: 0.5, p01_active: {alpha: 1, beta: 3}, p11_active: 1}, {type: uniform}]}";
  const FirstDay noisy = first_day({groups, "told={noise: 0.05}"});
  Moments error, square;
  for (std::size_t i = 0; i < noisy.told.size(); ++i) {
    REQUIRE(noisy.told[i][3] <= 0.995);
    if (noisy.truth[i][1] != 0.5) continue;
    error.add(noisy.told[i][1] - 0.5);
    square.add(std::pow(noisy.told[i][1] - 0.5, 2));
  }
  CHECK(agrees(error, 0));
  CHECK(agrees(square, 0.05 * 0.05));

  for (const std::string& population :
       {groups, std::string("population={type: table, file: slow_arms.csv}"),
        std::string("population={type: groups, groups: [{p01: 0.3, p11: 0.6, effect: 0.2}, {type: "
                    "uniform, forward_share: 0.5}]}")})
    for (const std::string told : {"group_mean", "population_mean"}) {
      const FirstDay day = first_day({population, "told=" + told});
      std::map<FourChances, std::array<Moments, 4>> truths;
      for (std::size_t i = 0; i < day.told.size(); ++i)
        for (std::size_t j = 0; j < 4; ++j) truths[day.told[i]][j].add(day.truth[i][j]);
      CHECK(truths.size() == (told == "group_mean" && contains(population, "groups") ? 2 : 1));
      for (const auto& [mean, truth] : truths)
        for (std::size_t j = 0; j < 4; ++j) CHECK(agrees(truth[j], mean[j], 0.001));
    }
}

TEST_CASE("arms can start at rest, and be seen on arrival", "[told]") {
  const std::string arms =
      told_group("p01_passive: 0.1, p11_passive: 0.6, p01_active: 0.2, p11_active: 0.7");
  CHECK(agrees(first_day({arms, "told=columns", "initial_belief=resting"}).good, 0.2));
  const FirstDay seen =
      first_day({arms, "told=columns", "initial_belief=0.4", "seen_on_arrival=true"});
  CHECK(agrees(seen.good, 0.4));
  CHECK(seen.belief_gap.mean() == 0);
}

TEST_CASE("round robin moves on after an unanswered call", "[told]") {
  struct Counter : Watcher {
    std::map<std::uint64_t, int> calls;
    void decided(std::int32_t /*day*/, const ArmRows& arms, const double* /*scores*/,
                 const Actions& actions) override {
      for (const std::uint32_t row : actions.rows) ++calls[arms.id[row]];
    }
  } counter;
  run_trial(point_with({"arrivals={type: cohort, size: 10}", "lifetime=20", "budget=2",
                        "answer=0.3", "policies=round_robin"}),
            0, 0, &counter);
  CHECK(counter.calls.size() == 10);
  for (const auto& [id, calls] : counter.calls) CHECK(calls == 4);
}

TEST_CASE("settings that do not go together are refused, naming both", "[told]") {
  const auto [changes, part] = GENERATE(table<Assignments, std::string>(
      {{{"misreport=0.1", "observation=full"},
        "misreport: this does not go with observation: full"},
       {{"answer={bad: 0.5}", "upper_bound=true"},
        "upper_bound: this does not go with an answer that differs"},
       {{"told=columns"}, "population is uniform"},
       {{"policies={type: exact, told: columns}", "population={type: table, file: arms.csv}"},
        "told_p01_passive"},
       {{"told=noise"}, "{noise: 0.1}"},
       {{"answer=1.2"}, "answer"},
       {{"initial_belief=rest"}, "or resting"},
       {{"told=group_mean",
         "population={type: tabular, transitions: tabular/transitions.csv, rewards: "
         "tabular/rewards.csv}"},
        "told: only truth goes with a tabular population"}}));
  const std::string refusal = refusal_of([all = changes] { point_with(all); });
  CAPTURE(refusal);
  CHECK(contains(refusal, part));
}

}  // namespace srmab::test
