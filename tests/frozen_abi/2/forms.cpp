// Plugins that use all that release 2 added to the SDK. They are built both on today's headers and
// on the frozen ones, and must give the trials and named numbers in fixtures/release-2.
// Do not edit them to suit a change to the SDK: a user's source would break with them.
//
// To keep the build short they share one library, which is the plugin that its file is named after.
// NOLINTBEGIN: odd forms are the point
#include <dlfcn.h>

#include <cmath>
#include <map>
#include <numeric>
#include <srmab/measure.hpp>
#include <srmab/tabular.hpp>
#include <string_view>

// Each public header keeps its name.
#include <srmab/relaxation.h>
#include <srmab/tabular.h>

#include <srmab/arm_step.hpp>
#include <srmab/day_truth.hpp>
#include <srmab/named_numbers.hpp>
#include <srmab/published_index.hpp>
#include <srmab/tabular_arm.hpp>
#include <srmab/tabular_model.hpp>
#include <srmab/tabular_today.hpp>

#ifdef FROZEN
static_assert(SRMAB_ABI_VERSION == 2);
#endif

namespace {

using srmab::Arm;
using srmab::ArmStep;
using srmab::Index;
using srmab::TabularArm;

constexpr Index every_index[] = {Index::myopic, Index::infinite, Index::linear, Index::logistic,
                                 Index::exact};

void expect(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(what);
}
void succeed(const char* error) { expect(error == nullptr, error); }

bool throws(auto call) {
  try {
    call();
  } catch (const std::exception&) {
    return true;
  }
  return false;
}

// For what a solver finds, whose last digits may move.
double coarse(double value) { return std::floor(20 * value + 0.37); }

double code(std::string_view text) {
  double sum = 0;
  for (std::size_t i = 0; i < text.size(); ++i) sum += static_cast<double>(i + 1) * text[i];
  return sum;
}

struct Described {
  static constexpr auto summary = "A form of release 2.";
};

// Reports what it was shown, even where no choice rests on it. The sums are of whole numbers, so
// the order of the calls does not count.
struct Noting : Described {
  std::map<std::string, double> sums;

  void note(const char* what, std::uint64_t place, std::initializer_list<double> values) {
    for (const double value : values)
      sums[what] += static_cast<double>(1 + place++ % 13) *
                    (std::isnan(value) ? -7 : std::floor(value * 4096 + 0.37));
  }
  void note(const char* what, const auto& arm,
            std::initializer_list<double> values) requires requires {
    arm.id;
  }
  { note(what, 5 * arm.id + 3 * static_cast<std::uint64_t>(arm.day), values); }
  void note_step(const auto& arm, const ArmStep& step) {
    const auto& [action, answered, state, next, reward] = step;
    note("hear", arm, {1. * action, 1. * answered, 1. * state, 1. * next, reward});
  }
  void report(srmab::NamedNumbers& numbers) const {
    for (const auto& [what, sum] : sums) numbers.add(what, sum);
  }
};

// ---- Two-state arms ----------------------------------------------------------------------------

struct Hearing : Noting {
  static constexpr auto name = "hearing";
  struct State {
    double silence = 0;
  };

  void accept_scenario(const srmab::Trial& trial) const {
    trial.require_two_actions();
    expect(trial.days() != 13, "thirteen days are refused");
  }
  void start(const srmab::Trial& trial) {
    note("trial", 0,
         {1. * trial.exact_budget(), trial.answer_chance(false), trial.answer_chance(true),
          trial.misreport_chance(false), trial.misreport_chance(true), 1. * trial.resting_start(),
          1. * trial.seen_on_arrival(), 1. * trial.model_count(), 1. * trial.feature_number("km")});
    for (std::size_t group = 0; group < trial.group_count(); ++group)
      note("trial", group, {code(trial.group_name(group))});
    expect(throws([&] { trial.group_name(trial.group_count()); }) &&
               throws([&] { trial.feature_number("absent"); }) && throws([&] { trial.model(0); }),
           "what is not there was given");
    trial.warn("a warning from a form");
  }
  void arrive(const Arm& arm, State&) {
    note("arrive", arm,
         {arm.belief, arm.p01_passive, arm.p11_passive, arm.p01_active, arm.p11_active,
          1. * arm.group, arm.feature("age"), arm.features[1]});
  }
  void observe(const Arm& arm, bool good, State&) { note("observe", arm, {1. + good}); }
  void hear(const Arm& arm, const ArmStep& step, State& state) {
    note_step(arm, step);
    if (!step.answered && step.state == ArmStep::unseen) state.silence += 0.05;
  }
  double score(const Arm& arm, State& state) const {
    return arm.index(every_index[arm.day % 5], 0.8) - state.silence;
  }
};

// The new hooks as statics, by value and with results that nobody reads.
struct LooseHooks final : Described {
  static constexpr auto name = "loose_hooks";
  static constexpr double pull_above = 0.3;
  double heard = 0;

  static bool accept_scenario(srmab::Trial) { return false; }
  int hear(Arm, ArmStep step) noexcept { return static_cast<int>(heard += step.action + 0.5); }
  static int report(srmab::NamedNumbers numbers) {
    numbers.add("none", NAN);
    numbers.add(std::string("some"), std::string("a, \"b\""), 2);
    return 0;
  }
  double score(Arm arm) const {
    auto& [id, p01, p11, q01, q11, belief, horizon, day, trial] = arm;
    belief = 1 - arm.get<5>();
    static_assert(std::tuple_size_v<Arm> == 9);
    const double own[] = {0.5, 0.25};
    const Arm made{id, p01, p11, q01, q11, belief, horizon, day, trial, arm.group, own};
    return std::fmod(heard * made.drift() + made.feature("km") + 0.1 * made.group, 1);
  }
};

struct Published : Described {
  static constexpr auto name = "published";
  struct State {
    bool good = true;
    int day = -1;
  };
  std::map<std::uint64_t, srmab::PublishedChains> chains;

  void arrive(const Arm& arm, State&) { chains.emplace(arm.id, srmab::PublishedChains(arm)); }
  void observe(const Arm& arm, bool good, State& state) { state = {good, arm.day}; }
  double score(const Arm& arm, State& state) {
    return chains.at(arm.id).index(state.good, arm.day - state.day);
  }
};

// ---- Tabular arms ------------------------------------------------------------------------------

struct TabularScore : Noting {
  static constexpr auto name = "tabular_score";
  static constexpr double pull_above = 0.1;
  struct State {
    double earned = 1;
  };

  void arrive(const TabularArm& arm, State& state) {
    note("arrive", arm,
         {1. * arm.model.number(), 1. * arm.state, 1. * arm.horizon, 1. * arm.group});
    state.earned += arm.state;
  }
  void hear(const TabularArm& arm, const ArmStep& step, State& state) {
    note_step(arm, step);
    state.earned += step.reward;
  }
  void depart(const TabularArm& arm, const State& state) { note("depart", arm, {state.earned}); }
  double score(const TabularArm& arm, State& state) {
    TabularArm changed{arm.id, arm.trial.model(0), 1, arm.horizon + 1, arm.day, arm.trial};
    changed.state = arm.state % changed.model.states();
    for (const Index kind : every_index)
      note("index", arm, {coarse(arm.index(kind)), coarse(changed.index(kind, 0.8))});
    return arm.random().uniform() - state.earned / 10;
  }
};

struct Acting : Noting {
  static constexpr auto name = "acting";
  struct State {
    int turn = 1;
  };

  void start(const srmab::Trial& trial) {
    note("models", 0, {1. * throws([&] { trial.require_two_actions(); })});
    for (std::size_t number = 0; number < trial.model_count(); ++number) {
      const srmab::TabularModel model = trial.model(number);
      note("models", model.number(), {code(model.name())});
      for (int state = 0; state < model.states(); ++state)
        for (int action = 0; action < model.actions(); ++action)
          for (int next = 0; next < model.states(); ++next)
            note("models", static_cast<std::uint64_t>(7 * state + 3 * action + next),
                 {model.chance(state, action, next), model.reward(state, action),
                  model.cost(action)});
      expect(throws([&] { model.cost(model.actions()); }), "an action past the last has a cost");
    }
  }
  void hear(const TabularArm& arm, ArmStep step, State&) { note_step(arm, step); }
  void decide(srmab::TabularToday& today) const {
    const srmab_tabular_arms columns = today.columns();
    double left = static_cast<double>(today.budget());
    for (std::size_t row = today.size(); row-- > 0;) {
      const srmab::TabularModel model = today.trial().model(columns.model[row]);
      const int turn = today.state<State>(row).turn++ + today.arm(row).state + today.day();
      const int action = turn % model.actions();
      if (action == 0 || model.cost(action) > left) continue;
      left -= model.cost(action);
      action == 1 ? today.pull(row) : today.act(row, action);
    }
  }
};

// No choice rests on a solver or a search: only what every right answer shares is kept.
struct Relaxing : Noting {
  static constexpr auto name = "relaxing";

  void decide(srmab::TabularToday& today) {
    const srmab_trial& trial = today.trial().abi();
    const auto& [count, model, state, horizon] = today.columns();
    std::size_t width = 0, cells = 0;
    for (const srmab_tabular_model& each : std::span(trial.models, trial.model_count)) {
      width = std::max<std::size_t>(width, each.actions);
      cells += each.states * each.actions;
    }
    constexpr std::size_t days = 4;
    std::vector<std::int32_t> first_day(count);
    first_day.back() = 1;
    const std::vector<double> weight(count, 1.5), least(days, 0.5), most(days, 2.3);
    const srmab_tabular_market market{trial.models,
                                      trial.model_count,
                                      {count, model, state, horizon},
                                      first_day.data(),
                                      weight.data(),
                                      days,
                                      least.data(),
                                      most.data(),
                                      trial.dropout,
                                      0.05};

    std::vector<double> prices(days, 0.1), gains(count * width);
    succeed(srmab_action_gains(&market, prices.data(), gains.data()));
    for (std::size_t i = 0; i < gains.size(); ++i) note("gains", i, {gains[i]});
    const auto best = static_cast<std::size_t>(today.day()) % count;
    if (gains[best * width + 1] > 0) today.pull(best);
    if (today.day() != 3) return;

    std::uint64_t size = 0;
    succeed(srmab_relaxation_size(&market, &size));
    double searched = 0, solved = 0, price = 0;
    succeed(srmab_search_prices(&market, 200, 1, prices.data(), &searched));
    std::vector<double> shares(count * width);
    srmab_solver* solver = nullptr;
    succeed(srmab_solver_new(&solver));
    succeed(srmab_solver_solve(solver, &market, prices.data(), shares.data(), &solved));
    srmab_solver_free(solver);
    expect(searched > solved - 1e-6 && searched < solved + 0.05 * std::abs(solved),
           "the search is far from the solve");
    expect(std::abs(std::accumulate(shares.begin(), shares.end(), 0.) - 1. * count) < 1e-6,
           "the shares do not divide the rows");
    succeed(srmab_long_run_price(&market, &price));

    const std::vector<double> crowd(trial.model_count, 10);
    std::vector<double> steady(cells);
    succeed(srmab_steady_state(trial.models, trial.model_count, crowd.data(), 1, 3, steady.data()));
    double reward = 0;
    const double* share = steady.data();
    for (const srmab_tabular_model& each : std::span(trial.models, trial.model_count))
      for (std::size_t i = 0; i < each.states * each.actions; ++i)
        reward += 10 * *share++ * each.reward[i];
    note("size", 0, {1. * size});
    note("solved", 0, {coarse(solved)});
    note("price", 0, {coarse(price)});
    note("steady", 0, {coarse(reward)});
  }
};

struct OwnModels : Noting {
  static constexpr auto name = "own_models";

  void decide(srmab::TabularToday& today) {
    const double chance[] = {0.9, 0.1, 0.45, 0.55, 0.3, 0.7, 0.15, 0.85};
    const double reward[] = {0, -0.1, 1, 0.8}, cost[] = {0, 1};
    const srmab_tabular_model model{"own", 2, 2, chance, reward, cost};
    srmab_models* models = nullptr;
    succeed(srmab_models_new(&model, 1, &models));
    std::vector<std::uint32_t> first(today.size()), state(today.size());
    for (std::size_t row = 0; row < today.size(); ++row)
      state[row] = today.columns().state[row] % 2;
    const srmab_tabular_arms arms{today.size(), first.data(), state.data(),
                                  today.columns().horizon};
    const std::span<double> scores = today.scores();
    succeed(srmab_tabular_index(today.day() % 5, models, 0.9, &arms, scores.data()));
    std::int32_t indexable = -1;
    succeed(srmab_indexable(models, 0.9, &indexable));
    srmab_models_free(models);
    for (std::size_t row = 0; row < today.size(); ++row) {
      note("index", row, {coarse(scores[row]), 1. * indexable});
      scores[row] += today.arm(row).random().uniform();
    }
  }
};

// ---- Both kinds --------------------------------------------------------------------------------

struct Overloaded : Noting {
  static constexpr auto name = "overloaded";
  struct State {
    int pulls = 0;
  };

  void arrive(const Arm& arm, State& state) { state.pulls = arm.horizon % 2; }
  void arrive(const TabularArm& arm, State& state) { state.pulls = arm.state; }
  void observe(const Arm& arm, bool good, State&) { note("observe", arm, {1. + good}); }
  void hear(const auto&, const ArmStep& step, State& state) { state.pulls += step.action; }
  void depart(const auto& arm, State& state) { note("depart", arm, {1. * state.pulls}); }
  double score(const Arm& arm, State& state) const { return arm.gain() - state.pulls; }
  static double score(const TabularArm& arm, const State& state) { return arm.state - state.pulls; }
};

struct Generic : Described {
  static constexpr auto name = "generic";

  static double score(const auto& arm) { return arm.index(Index::linear) + 0.1 * arm.group; }
};

struct Ranking : Described {
  static constexpr auto name = "ranking";

  static void accept_scenario(const srmab::Trial& trial) { trial.require_two_actions(); }
  void decide(auto& today) const {
    const Index kind = every_index[today.day() % 5];
    if (today.day() % 3 == 0) return today.pull_highest(kind, 2);
    if (today.day() % 3 == 1) return today.pull_highest(kind);
    const std::vector<double> own = today.index(kind), other = today.index(kind, 0.5);
    for (std::size_t row = 0; row < today.size(); ++row)
      today.scores()[row] = own[row] - 1.3 * other[row] + today.arm(row).random().uniform() / 20;
  }
};

// ---- Measures ----------------------------------------------------------------------------------

struct Watching : Noting {
  static constexpr auto name = "watching";
  struct State {
    int days = 100;
  };

  void measure(const srmab::DayTruth& today) {
    const auto day = static_cast<std::uint64_t>(today.day());
    note("day", day, {1. * today.budget(), 1. * today.size(), 1. * today.first_new()});
    for (const std::uint32_t row : today.pulled()) note("pulled", day, {1. * today.id(row)});
    for (const std::uint32_t row : today.leaving())
      note("leaving", today.id(row), {1. * today.state<State>(row).days});
    for (std::size_t row = 0; row < today.size(); ++row) {
      ++today.state<State>(row).days;
      note("rows", day + today.id(row),
           {1. * today.group(row), 1. * today.true_state(row), 1. * today.action(row),
            today.reward(row), today.benefit(row)});
      if (today.trial().model_count() > 0) {
        const TabularArm arm = today.tabular_arm(row);
        note("arms", arm, {1. * arm.model.number(), 1. * arm.state, 1. * arm.horizon});
        expect(throws([&] { today.arm(row); }), "a tabular arm has a belief");
      } else {
        const Arm arm = today.arm(row);
        note("arms", arm, {arm.belief, arm.gain(), arm.feature("age")});
        expect(throws([&] { today.tabular_arm(row); }), "a two-state arm has a model");
      }
    }
  }
};

struct ByGroup final : Described {
  static constexpr auto name = "by_group";
  double scale = 1;
  srmab::Trial trial;
  std::vector<double> rewards;

  void declare(srmab::Parameters& parameters) { parameters.add("scale", scale, "a factor"); }
  void prepare(const srmab::Setup&) { scale *= 2; }
  void accept_scenario(const srmab::Trial& given) { expect(given.days() != 14, "not fourteen"); }
  void start(const srmab::Trial& given) {
    trial = given;
    rewards.resize(trial.group_count());
  }
  void measure(srmab::DayTruth today) {
    for (std::size_t row = 0; row < today.size(); ++row)
      rewards[today.group(row)] += scale * today.reward(row);
  }
  void report(srmab::NamedNumbers& numbers) {
    for (std::size_t group = 0; group < rewards.size(); ++group)
      numbers.add("reward", trial.group_name(group), rewards[group]);
  }
};

// ---- Arrivals ----------------------------------------------------------------------------------

// The rows of a table in pairs, from the last to the first. `same_row` asks for this name.
struct Rows : Described {
  static constexpr auto name = "trace";
  srmab::File file;
  srmab::TableOptions options;
  std::int64_t left = 0, day = 0;

  void declare(srmab::Parameters& parameters) {
    parameters.add("file", file, "a table").required();
    options.declare(parameters);
  }
  void prepare(const srmab::Setup& setup) {
    const srmab::Table table = setup.read_table(file, "joined", options);
    const std::vector<std::string> headings = table.headings();
    expect(headings.size() == 14 && headings[1] == "joined", "the headings are wrong");
    const double first = table.days("joined")[0];
    day = static_cast<std::int64_t>(table.day("2024-03-05", "first_day") - first);
    left = static_cast<std::int64_t>(table.rows());
  }
  static void accept_scenario(const srmab::Trial& trial) {
    expect(trial.days() != 15, "not fifteen");
  }
  std::optional<srmab::ArrivalOfRows> next(const srmab::Trial&) {
    if (left < 2) return std::nullopt;
    left -= 2;
    srmab::ArrivalOfRows batch{{day++, 2, 3 + left}, 0};
    batch.first_row = left + 1;
    return batch;
  }
};

struct Reporting : Described {
  static constexpr auto name = "reporting";
  int total = 0;

  int count(int, srmab::Random& random) {
    const int arms = static_cast<int>(random() % 4);
    total += arms;
    return arms;
  }
  void report(srmab::NamedNumbers& numbers) const { numbers.add("came", total); }
};

}  // namespace

// The macros define srmab_plugin_entry, so here each use gets a name of its own.
#define JOINED(a, b) a##b
#define ENTRY(line) JOINED(entry_, line)
#define srmab_plugin_entry ENTRY(__LINE__)
#line 1000
SRMAB_POLICY(Hearing)
SRMAB_POLICY(LooseHooks)
SRMAB_POLICY(Published)
SRMAB_TABULAR_POLICY(TabularScore)
SRMAB_TABULAR_POLICY(Acting)
SRMAB_TABULAR_POLICY(Relaxing)
SRMAB_TABULAR_POLICY(OwnModels)
SRMAB_POLICY_FOR_BOTH(Overloaded)
SRMAB_POLICY_FOR_BOTH(Generic)
SRMAB_POLICY_FOR_BOTH(Ranking)
SRMAB_MEASURE(Watching)
SRMAB_MEASURE(ByGroup)
SRMAB_ARRIVALS(Rows)
SRMAB_ARRIVALS(Reporting)
#undef srmab_plugin_entry

const srmab_plugin* srmab_plugin_entry() {
  Dl_info library{};
  dladdr(reinterpret_cast<void*>(&expect), &library);
  for (const auto entry :
       {entry_1000, entry_1001, entry_1002, entry_1003, entry_1004, entry_1005, entry_1006,
        entry_1007, entry_1008, entry_1009, entry_1010, entry_1011, entry_1012, entry_1013})
    if (std::string_view(library.dli_fname).ends_with(std::string("/") + entry()->name + ".so"))
      return entry();
  return nullptr;
}
// NOLINTEND
