#include "policies/learning/filters.hpp"
#include "policies/learning/information_value.hpp"
#include "policies/learning/population.hpp"
#include "policies/learning/prior.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"

namespace srmab::test {
namespace {

using learning::Candidates;
using learning::Chances;
using learning::Filters;

constexpr int no_call = -2, no_answer = -1;  // or the state that was reported

// One arm's stay, told to the filters as the host would tell it.
struct ToldStay {
  Point point;
  srmab_trial abi = TrialContext{&point.world}.for_plugin(Purpose::policy);
  Trial trial{abi};
  std::vector<Chances> arms = learning::spread_arms(37, {1, 2, 3});
  Filters filters{trial, Candidates(arms)};
  Arm arm{7, NAN, NAN, NAN, NAN, NAN, 50, 3, trial};
  std::vector<int> calls, states;

  ToldStay(const std::vector<std::string>& assignments, double first_belief)
      : point(point_with(assignments)) {
    arm.belief = first_belief;
    filters.arrive(arm);
  }

  // `next` counts under full observation.
  void pass(int call, int next = ArmStep::unseen) {
    calls.push_back(call);
    states.push_back(next);
    if (call >= 0) filters.observe(arm, call == 1);
    if (call != no_call || trial.full_observation())
      filters.hear(arm, {call == no_call ? 0 : 1, call >= 0, std::max(call, -1), next, NAN});
    ++arm.day;
  }

  // Of the evidence and of one path of states, which has a bit for each day.
  double chance_of(unsigned path, const Chances& p) const {
    const double first = trial.resting_start() ? p[0] / (1 - p[1] + p[0]) : arm.belief;
    double chance = path % 2 == 1 ? first : 1 - first;
    if ((trial.seen_on_arrival() || trial.full_observation()) && path % 2 != arm.belief) return 0;
    for (std::size_t t = 0; t < calls.size(); ++t) {
      const int state = static_cast<int>(path >> t & 1U),
                next = static_cast<int>(path >> (t + 1) & 1U);
      const double answer = trial.answer_chance(state == 1),
                   slip = trial.misreport_chance(state == 1);
      if (trial.full_observation())
        chance *= next == states[t] ? 1 : 0;
      else if (calls[t] != no_call)
        chance *=
            calls[t] == no_answer ? 1 - answer : answer * (calls[t] == state ? 1 - slip : slip);
      const double rises = p[learning::slot(calls[t] >= 0, state == 1)];
      chance *= next == 1 ? rises : 1 - rises;
    }
    return chance;
  }

  void check_against_every_path() {
    const learning::Filter& filter = filters.of(arm);
    std::vector<std::array<double, 2>> joint(arms.size());
    double total = 0, filtered = 0;
    for (std::size_t k = 0; k < arms.size(); ++k) {
      for (unsigned path = 0; path < 2U << calls.size(); ++path)
        joint[k][path >> calls.size()] += chance_of(path, arms[k]);
      total += joint[k][0] + joint[k][1];
      filtered += filter.joint(false)[k] + filter.joint(true)[k];
    }
    std::vector<double> drawn(arms.size());
    for (int i = 0; i < 1000; ++i) drawn[filter.draw(arms.size(), (i + 0.5) / 1000)] += 1e-3;
    for (std::size_t k = 0; k < arms.size(); ++k) {
      CHECK(filter.joint(false)[k] / filtered == Approx(joint[k][0] / total).margin(1e-5));
      CHECK(filter.joint(true)[k] / filtered == Approx(joint[k][1] / total).margin(1e-5));
      CHECK(drawn[k] == Approx((joint[k][0] + joint[k][1]) / total).margin(1.1e-3));
    }
  }

  learning::Posterior posterior() {
    learning::Posterior found;
    found.find(learning::Population(arms.size()).weights(), filters.of(arm));
    return found;
  }
};

const std::vector<std::string> failing_calls{"answer={bad: 0.5, good: 0.9}",
                                             "misreport={bad: 0.3, good: 0.05}"};

}  // namespace

TEST_CASE("the filter over candidates is the sum over every path of states", "[learners]") {
  const int start = GENERATE(0, 1, 2);
  std::vector<std::string> assignments = failing_calls;
  if (start > 0) assignments.emplace_back("initial_belief=resting");
  if (start > 1) assignments.emplace_back("seen_on_arrival=true");
  ToldStay stay(assignments, std::array{0.7, double{NAN}, 0.0}[start]);
  for (const int call : {no_call, 1, 0, no_call, no_call, no_answer, 0, 1, no_call})
    stay.pass(call);
  stay.check_against_every_path();

  stay.arms = learning::spread_arms(37, {4, 5, 6});
  stay.filters.replace(Candidates(stay.arms));
  stay.check_against_every_path();
}

TEST_CASE("the filter is that sum under full observation too", "[learners]") {
  ToldStay stay(
      {"observation=full", "answer=0.5", GENERATE("initial_belief=0.3", "initial_belief=resting")},
      1);
  for (const auto& [call, next] :
       {std::pair{no_call, 0}, {0, 1}, {no_answer, 1}, {1, 0}, {no_answer, 0}, {no_call, 1}})
    stay.pass(call, next);
  stay.check_against_every_path();
}

TEST_CASE("a call's information is the spread of the posterior mean over what may be seen",
          "[learners]") {
  const bool full = GENERATE(false, true);
  const auto after = [&](std::vector<std::pair<int, int>> days) {
    auto stay = std::make_unique<ToldStay>(
        full ? std::vector<std::string>{"observation=full"} : failing_calls, 1);
    days.insert(days.begin(), {{1, 0}, {no_call, 1}, {no_call, 0}});
    for (const auto& [call, next] : days) stay->pass(call, next);
    return stay;
  };
  const auto now = after({});
  const learning::InformationValue information(now->trial, now->filters.candidates());
  const auto worth = [&](ToldStay& stay) {
    const learning::Posterior arm = stay.posterior();
    return std::lerp(arm.mean(information.worth(), false), arm.mean(information.worth(), true),
                     arm.belief());
  };
  const auto evidence = [](const ToldStay& stay) {
    double sum = 0;
    for (const Chances& p : stay.arms)
      for (unsigned path = 0; path < 2U << stay.calls.size(); ++path)
        sum += stay.chance_of(path, p);
    return sum;
  };
  const auto spread = [&](const std::vector<std::pair<int, int>>& outcomes) {
    double variance = 0;
    for (const auto& outcome : outcomes) {
      const auto then = after({outcome});
      variance += evidence(*then) / evidence(*now) * std::pow(worth(*then) - worth(*now), 2);
    }
    return std::sqrt(variance);
  };

  const learning::Posterior arm = now->posterior();
  if (full) {
    Chances mean{};
    for (const bool active : {false, true})
      mean[learning::slot(active, false)] =
          arm.mean(now->filters.candidates().column(active, false), false);
    CHECK(information.of_the_move(arm, false, mean) ==
          Approx(spread({{0, 0}, {0, 1}}) - spread({{no_call, 0}, {no_call, 1}})).margin(1e-5));
  } else {
    CHECK(information.of_the_state(arm, now->filters.outcomes_of_a_call()) ==
          Approx(spread({{no_answer, 0}, {0, 0}, {1, 0}})).margin(1e-5));
  }
}

TEST_CASE("the loops over candidates give the same bits at any vector width", "[learners]") {
  std::vector<std::vector<double>> results;
  on_every_target([&] {
    ToldStay stay(failing_calls, 0.5);
    for (int day = 0; day < 300; ++day) stay.pass(day * day % 7 % 4 - 2);
    const learning::Posterior arm = stay.posterior();
    learning::Column counts(learning::padded(stay.arms.size()), 0.1F);
    arm.add_to(counts);
    results.emplace_back(counts.begin(), counts.end());
    results.back().push_back(arm.mean(stay.filters.candidates().resting(), true));
  });
  for (const auto& result : results) CHECK(result == results.front());
}

TEST_CASE("those who have left go on counting, and draw the candidates to their kind",
          "[learners]") {
  ToldStay stay({"observation=full"}, 1);
  for (int day = 0; day < 10; ++day) stay.pass(no_call, 1);
  const std::size_t count = stay.arms.size();
  learning::Population population(count);
  for (int arm = 0; arm < 100; ++arm) population.count_departed(stay.posterior());
  population.count_present(stay.posterior());
  population.end_day();
  population.end_day();  // on which that last arm was no longer there

  double total = 0;
  for (const Chances& p : stay.arms) total += std::pow(p[1], 10);
  for (std::size_t k = 0; k < count; ++k)
    CHECK(population.weights()[k] ==
          Approx(16.0 / 37 + 100 * std::pow(stay.arms[k][1], 10) / total).epsilon(1e-4));

  const auto steady = [&](const Candidates& candidates) {
    const learning::Column& p11 = candidates.column(false, true);
    return std::count_if(p11.begin(), p11.begin() + 37, [](float p) { return p > 0.7; });
  };
  const Candidates& before = stay.filters.candidates();
  CHECK(steady(population.resampled(before, {1, 2, 3})) > steady(before) + 8);
}

TEST_CASE("a sample of a large prior favours no row", "[learners]") {
  std::vector<Chances> rows(10);
  for (std::size_t row = 0; row < rows.size(); ++row) rows[row][0] = static_cast<double>(row);
  std::array<int, 10> taken{};
  for (int day = 0; day < 1000; ++day) {
    const auto sample = learning::sample_of(rows, 3, {1, day, 0});
    REQUIRE(sample.size() == 3);
    for (const Chances& row : sample) ++taken[static_cast<std::size_t>(row[0])];
  }
  for (const int count : taken) CHECK(count == Approx(300).margin(58));
  CHECK(learning::sample_of(rows, 11, {1, 0, 0}) == rows);
}

}  // namespace srmab::test
