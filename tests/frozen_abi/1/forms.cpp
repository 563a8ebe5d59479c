// Plugins that use all of release 1's SDK, in each form that it accepted. They are built both on
// today's headers and on the frozen ones, and must give the trials in fixtures/release-1.
// Do not edit them to suit a change to the SDK: a user's source would break with them.
//
// To keep the build short they share one library, which is the plugin that its file is named after.
// NOLINTBEGIN: odd forms are the point
#include <dlfcn.h>

#include <cmath>
#include <map>
#include <srmab/plugin.hpp>
#include <string_view>

// Each public header keeps its name.
#include <srmab/abi.h>
#include <srmab/index.h>

#include <srmab/arm.hpp>
#include <srmab/arrival.hpp>
#include <srmab/parameters.hpp>
#include <srmab/random.hpp>
#include <srmab/setup.hpp>
#include <srmab/today.hpp>
#include <srmab/trial.hpp>

#ifdef FROZEN
static_assert(SRMAB_ABI_VERSION == 1);
#endif

namespace {

using srmab::Arm;
using srmab::Index;

constexpr Index every_index[] = {Index::myopic, Index::infinite, Index::linear, Index::logistic,
                                 Index::exact};

void expect(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(what);
}
void succeed(const char* error) { expect(error == nullptr, error); }

struct Described {
  static constexpr auto summary = "A form of release 1.";
};

// ---- Scores ------------------------------------------------------------------------------------

struct StaticScore : Described {
  static constexpr auto name = "static_score";
  static constexpr double pull_above = 0.15;

  static void declare(srmab::Parameters&) {}
  static void prepare(const srmab::Setup&) {}
  static void start(const srmab::Trial&) {}
  static void arrive(const Arm&) {}
  static void observe(const Arm&, bool) noexcept {}
  static void depart(const Arm&) {}
  static double score(const Arm& arm) { return arm.gain() * arm.drift(); }
};

struct ConstScore final {
  static constexpr char name[] = "const_score";
  static inline const char* summary = "Takes arms apart, and makes its own.";

  void declare(srmab::Parameters&) const {}
  void prepare(srmab::Setup) const {}
  void start(srmab::Trial) const {}
  void arrive(Arm) const {}
  void observe(Arm, int) const& {}
  void depart(Arm) const noexcept {}

  double score(const Arm& arm) const {
    const auto& [id, p01, p11, q01, q11, belief, horizon, day, trial] = arm;
    const Arm listed{id, p01, p11, q01, q11, arm.drift(), horizon + 1, day, trial};
    const Arm named{.id = id,
                    .p01_passive = p01,
                    .p11_passive = p11,
                    .p01_active = q01,
                    .p11_active = q11,
                    .belief = 0.5,
                    .horizon = 3,
                    .day = day + 1,
                    .trial = trial};
    Arm changed{};
    changed = arm;
    changed.belief = 1 - belief;
    double sum = 0.05 * named.random().uniform();
    for (const Index kind : every_index)
      sum += listed.index(kind) - named.index(kind) / 2 + changed.index(kind) / 4;
    return sum;
  }
};

// Types that only convert, results that nobody reads, and a floor that moves.
struct LooseScore : Described {
  static constexpr auto name = "loose_score";
  int pull_above = 0, present = 0, seen_good = 0;
  srmab::Trial trial;

  bool start(srmab::Trial& given) {
    trial = given;
    pull_above = trial.full_observation() ? 3 : 6;
    return true;
  }
  int arrive(const Arm&) & { return ++present; }
  void observe(const Arm&, const bool& good, int step = 1) { seen_good += good ? step : 0; }
  void depart(const Arm&) { --present; }

  long score(Arm arm) {
    srmab::Random own = arm.random(), shared = trial.random(arm.day);
    srmab::Random made(trial.abi().stream, arm.day, trial.abi().number);
    static_assert(srmab::Random::min() == 0 && srmab::Random::max() == UINT64_MAX);
    const srmab::Random::result_type bits = own() ^ shared() ^ made() ^ trial.random(3, arm.id)();
    const double scale = trial.days() * trial.discount() + trial.dropout() +
                         static_cast<double>(trial.budget(arm.day + 1, present)) + seen_good % 5;
    return std::lround(scale * srmab::to_unit(bits) * own.uniform());
  }
};

struct OverloadedScore : Described {
  static constexpr auto name = "overloaded_score";

  auto score(const auto& arm) const { return score(arm.belief, arm.horizon); }
  float score(double belief, int horizon) const { return static_cast<float>(horizon - belief); }

 private:
  [[maybe_unused]] int start = 0, observe = 0;  // not hooks
};

// ---- State -------------------------------------------------------------------------------------

struct Stateful : Described {
  static constexpr auto name = "stateful";
  struct alignas(16) State {
    double worth = 1;
    int days = 0;
    Arm first{};
  };
  double left_with = 0;

  static void arrive(const Arm& arm, State& state) { state.first = arm; }
  void observe(const Arm&, bool good, State& state) const { state.worth *= good ? 0.5 : 1.5; }
  void depart(const Arm&, State& state) { left_with = state.worth; }
  double score(const Arm& arm, State& state) {
    return arm.gain() * state.worth + ++state.days * left_with / 20 + state.first.drift() / 10;
  }
};

struct ReadOnlyState : Described {
  static constexpr auto name = "read_only_state";
  struct State {
    double step = 0.01;
  };
  double total = 0;

  void arrive(const Arm&, const State& state) { total += state.step; }
  void observe(const Arm&, bool, const State& state) { total += state.step; }
  void depart(const Arm&, State state) { total -= state.step; }
  double score(const Arm& arm) const { return -std::abs(arm.belief - total); }
};

// A slip, but one that compiled.
struct CopiedState : Described {
  static constexpr auto name = "copied_state";
  struct State {
    int count = 1;
  };

  int arrive(const Arm&, State state) { return state.count += 1; }
  int observe(const Arm&, bool, State state) { return state.count += 1; }
  double score(const Arm& arm, State state) const { return arm.gain() + state.count * arm.belief; }
};

struct PlainState : Described {
  static constexpr auto name = "plain_state";
  using State = std::uint8_t;

  void observe(const Arm&, bool, State& pulls) { ++pulls; }
  static double score(const Arm& arm, const auto& pulls) { return arm.gain() - pulls; }
};

struct Inherited : Stateful {
  static constexpr auto name = "inherited";
  static constexpr float pull_above = 0.3F;
};

// ---- Decisions ---------------------------------------------------------------------------------

struct Filling : Described {
  static constexpr auto name = "filling";
  static constexpr double pull_above = 0.1;
  struct State {
    int waited;
  };

  void observe(const Arm&, bool, State& state) { state.waited = 0; }
  void decide(srmab::Today& today) const {
    const std::vector<double> index = today.index(every_index[today.day() % 5]);
    const srmab_arms& columns = today.columns();
    const std::span<double> scores = today.scores();
    for (std::size_t row = 0; row < today.size(); ++row)
      scores[row] = index[row] + 0.03 * today.state<State>(row).waited++ - columns.belief[row] / 9;
  }
};

struct Pulling : Described {
  static constexpr auto name = "pulling";
  std::map<std::uint64_t, int> came;

  void arrive(const Arm& arm) { came[arm.id] = arm.day; }
  void depart(const Arm& arm) { expect(came.erase(arm.id) == 1, "a stranger left"); }
  double score(const Arm&) const { throw std::logic_error("decide comes before score"); }
  void decide(srmab::Today today) {
    expect(came.size() == today.size(), "an arm came or went unannounced");
    std::uint64_t left = today.budget();
    srmab::Random random = today.trial().random(today.day());
    for (std::size_t row = today.size(); row-- > 0 && left > 0;)
      if (came.at(today.arm(row).id) < today.day() && random.uniform() < 0.5) {
        today.pull(row);
        --left;
      }
  }
};

struct Highest : Described {
  static constexpr auto name = "highest";

  static void decide(srmab::Today& today) { today.pull_highest(every_index[today.day() / 2 % 5]); }
};

struct CFunctions : Described {
  static constexpr auto name = "c_functions";

  static void decide(srmab::Today& today) {
    const srmab_trial& trial = today.trial().abi();
    const auto& [count, p01, p11, q01, q11, belief, horizon] = today.columns();
    const srmab_arms arms{count, p01, p11, q01, q11, belief, horizon};
    const srmab_model model{0.9, trial.model.full_observation};
    std::vector<double> index(count), gain(count), unused(count), weight(count, 2);
    succeed(srmab_index(SRMAB_LOGISTIC, &arms, model, &trial.workers, index.data()));

    std::vector<double> prices(10, 0.1), budget(10, 3);
    const std::vector<std::int32_t> first_day(count, 1);
    const srmab_market market{arms,          first_day.data(), weight.data(),         prices.size(),
                              budget.data(), trial.dropout,    model.full_observation};
    succeed(srmab_priced_gain(&market, prices.data(), nullptr, gain.data()));
    double bound = -1;  // a search, so no choice rests on it
    succeed(srmab_fit_prices(&market, 2, 0.05, &trial.workers, prices.data(), &bound));
    expect(bound >= 0, "the bound is negative");

    std::vector<std::uint64_t> ids(count);
    for (std::size_t row = 0; row < count; ++row) ids[row] = today.arm(row).id;
    const srmab_day day{today.day(), 1,       arms,
                        ids.data(),  nullptr, srmab_random_bits(trial.stream, 0)};
    srmab_decision decision{unused.data(), 0, 0, nullptr, 0, SRMAB_EXPLAIN_NONE};
    srmab_ranker* ranker = nullptr;
    succeed(srmab_ranker_new(SRMAB_MYOPIC, &trial, &ranker));
    succeed(srmab_ranker_decide(ranker, &day, &decision));
    if (decision.chosen_count == 1) gain[decision.chosen[0]] -= 1;
    srmab_ranker_free(ranker);

    for (std::size_t row = 0; row < count; ++row) today.scores()[row] = index[row] + gain[row];
  }
};

// ---- Parameters and tables ---------------------------------------------------------------------

class Declared : public Described {
 public:
  static constexpr auto name = "declared";

  void declare(srmab::Parameters& parameters) {
    srmab::Parameter& first = parameters.add("real", real_, "a double");
    first.range(0, 1);
    parameters.add("single", single_, "a float").at_least(0);
    parameters.add("whole", whole_, "an int").at_least(1).range(1, 9);
    parameters.add("wide", wide_, "a size");
    parameters.add(std::string("flag"), flag_, std::string("a bool"));
    parameters.add("text", text_, "a choice").one_of("first|second");
    parameters.add("list", list_, "numbers");
    parameters.add("file", file_, "a table");
    options_.declare(parameters);
  }

  void prepare(const srmab::Setup& setup) {
    if (file_.path.empty()) return;
    const srmab::Table table = setup.read_table(file_, "joined", options_);
    const std::vector<double> weight = table.numbers("weight"), left = table.days("left");
    expect(table.has("joined") && !table.has("absent"), "the columns are wrong");
    expect(table.line(0) == 2 && left[0] == 19762 && std::isnan(left[2]), "the cells are wrong");
    for (std::size_t row = 0; row < table.rows(); ++row) list_.push_back(weight[row]);

    const srmab::File plain{file_.path.substr(0, file_.path.rfind('/')) + "/days.csv"};
    const srmab::TableOptions listed{"utf-8", "comma", "point", "ymd"};
    expect(listed.encoding + listed.delimiter + listed.decimal + listed.date_order ==
               "utf-8commapointymd",
           "the options moved");
    expect(setup.read_table(plain, "start").rows() == setup.read_table(plain, "end", listed).rows(),
           "the rows differ");
  }

  double score(const Arm& arm) const {
    return real_ * arm.belief + single_ * arm.gain() * list_[arm.id % list_.size()] +
           (arm.horizon % whole_ == 0 ? 0.1 : 0) + (arm.id % wide_ == 0 ? 0.2 : 0) +
           (flag_ ? arm.p01_active : arm.p11_active) +
           (text_ == "first" ? arm.p01_passive : arm.p11_passive);
  }

 private:
  double real_ = 0.5;
  float single_ = 1;
  int whole_ = 2;
  std::size_t wide_ = 3;
  bool flag_ = false;
  std::string text_ = "first";
  std::vector<double> list_ = {1, 0.5};
  srmab::File file_;
  srmab::TableOptions options_;
};

// ---- Arrivals ----------------------------------------------------------------------------------

struct Counted : Described {
  static constexpr auto name = "counted";
  unsigned most = 0;
  int days = 0;

  void declare(srmab::Parameters& parameters) { parameters.add("most", most, "a day").required(); }
  void prepare(const srmab::Setup&) { ++most; }
  void start(const srmab::Trial& trial) { days = trial.days(); }
  int count(int day, srmab::Random& random) const {
    return day + 2 < days ? static_cast<int>(random() % most) : 0;
  }
};

struct StaticCount : Described {
  static constexpr auto name = "static_count";

  static auto count(auto day, srmab::Random random) { return day % 3 + 6 * random.uniform(); }
};

struct Batches : Described {
  static constexpr auto name = "batches";
  int made = 0;

  std::optional<srmab::Arrival> next(const srmab::Trial& trial) {
    srmab::Arrival batch;
    switch (made++) {
      case 0:
        return srmab::Arrival{0, 6};
      case 1:
        return srmab::Arrival{.day = 0, .count = 3, .lifetime = 7};
      case 2:
        return {{2, 5, 4}};
      case 3: {
        auto& [day, count, lifetime] = batch;
        day = trial.days() / 2;
        count = 8;
        lifetime = 3;
        return batch;
      }
      default:
        return std::nullopt;
    }
  }
};

struct Endless : Described {
  static constexpr auto name = "endless";
  std::int64_t day = -2;

  srmab::Arrival next(srmab::Trial) { return {day += 2, 7}; }
};

}  // namespace

// The macros define srmab_plugin_entry, so here each use gets a name of its own.
#define JOINED(a, b) a##b
#define ENTRY(line) JOINED(entry_, line)
#define srmab_plugin_entry ENTRY(__LINE__)
#line 1000
SRMAB_POLICY(StaticScore)
SRMAB_POLICY(ConstScore)
SRMAB_POLICY(LooseScore)
SRMAB_POLICY(OverloadedScore)
SRMAB_POLICY(Stateful)
SRMAB_POLICY(ReadOnlyState)
SRMAB_POLICY(CopiedState)
SRMAB_POLICY(PlainState)
SRMAB_POLICY(Inherited)
SRMAB_POLICY(Filling)
SRMAB_POLICY(Pulling)
SRMAB_POLICY(Highest)
SRMAB_POLICY(CFunctions)
SRMAB_POLICY(Declared)
SRMAB_ARRIVALS(Counted)
SRMAB_ARRIVALS(StaticCount)
SRMAB_ARRIVALS(Batches)
SRMAB_ARRIVALS(Endless)
#undef srmab_plugin_entry

const srmab_plugin* srmab_plugin_entry() {
  Dl_info library{};
  dladdr(reinterpret_cast<void*>(&expect), &library);
  for (const auto entry : {entry_1000, entry_1001, entry_1002, entry_1003, entry_1004, entry_1005,
                           entry_1006, entry_1007, entry_1008, entry_1009, entry_1010, entry_1011,
                           entry_1012, entry_1013, entry_1014, entry_1015, entry_1016, entry_1017})
    if (std::string_view(library.dli_fname).ends_with(std::string("/") + entry()->name + ".so"))
      return entry();
  return nullptr;
}
// NOLINTEND
