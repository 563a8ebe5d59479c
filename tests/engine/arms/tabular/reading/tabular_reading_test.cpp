#include <numeric>
#include <set>

#include "arms/reading/read_arms.hpp"
#include "scenario/settings/yaml.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"
#include "support/text.hpp"
#include "table/models/model_tables.hpp"

namespace srmab::test {
namespace {

using Numbers = std::vector<double>;

const std::string chance_header = "model,action,state,next,probability\n";
const std::string chances_of_b = "b,0,0,0,1\nb,0,1,0,0.25\nb,0,1,1,0.75\nb,1,0,1,1\nb,1,1,1,1\n";
const std::string chances_of_a = "a,2,0,0,1\na,0,0,0,1\na,1,0,0,1\n";
const std::string rewards_of_both = "model,action,state,reward\na,2,0,7\nb,0,1,-2\nb,1,0,3\n";

std::vector<OwnedModel> models_from(const std::string& transitions, const std::string& rewards,
                                    const std::string& costs = "") {
  ModelTables tables{{transitions, "t.csv", {"state"}, {}}, {rewards, "r.csv", {"state"}, {}}, {}};
  if (!costs.empty()) tables.costs = CsvTable(costs, "c.csv", {"cost"}, {});
  ModelChecks checks;
  return tables.models(checks);
}

// Reads populations as the points of one sweep do, beside the tables of models b and a.
class TabularFolder {
 public:
  TabularFolder() {
    write_file(folder_.path() / "t.csv", chance_header + chances_of_b + chances_of_a);
    write_file(folder_.path() / "r.csv", rewards_of_both);
  }

  ModelList read(std::string yaml) {
    yaml = replaced(yaml, "FILES", "type: tabular, transitions: t.csv, rewards: r.csv");
    yaml = replaced(yaml, "INLINE",
                    "type: tabular, actions: [STAY, {transitions: [[0, 1], [0.5, 0.5]], rewards: "
                    "[3, 4], cost: 2}]");
    yaml = replaced(yaml, "STAY", "{transitions: [[1, 0], [0, 1]], rewards: [1, 2]}");
    const Node root = parse_yaml("population: " + yaml, "s.yaml");
    Fields fields({root, ""}, {"population"});
    const ArmsReader reader(fields, inputs_, world);
    return world.arms->abilities().indices == SRMAB_TABULAR_ARMS ? tabular(world).list()
                                                                 : ModelList{};
  }

  World world;

 private:
  TemporaryFolder folder_;
  Inputs inputs_{folder_.path(), {}};
};

std::string names_in(const ModelList& list) {
  std::string names;
  for (const auto& model : list.models) names += model->name + " ";
  return names;
}

}  // namespace

TEST_CASE("long tables give models in the file's order, by state and then action", "[models]") {
  const auto models = models_from(chance_header + chances_of_b + chances_of_a, rewards_of_both,
                                  "model,action,cost\na,2,5\na,1,0.5\nb,0,0\nb,1,2\n");
  REQUIRE(models.size() == 2);
  CHECK(models[0].name == "b");
  CHECK(models[0].chance == Numbers{1, 0, 0, 1, 0.25, 0.75, 0, 1});
  CHECK(models[0].reward == Numbers{0, 3, -2, 0});
  CHECK(models[0].cost == Numbers{0, 2});
  CHECK(models[1].reward == Numbers{0, 0, 7});
  CHECK(models[1].cost == Numbers{0, 0.5, 5});

  const auto shared =
      models_from(chance_header + chances_of_b + chances_of_a, "state,reward\n0,4\n");
  CHECK(shared[0].reward == Numbers{4, 4, 0, 0});
  CHECK(shared[1].reward == Numbers{4, 4, 4});
  CHECK(shared[1].cost == Numbers{0, 1, 1});
}

TEST_CASE("chances are rescaled only if rounding explains their sum", "[models]") {
  const auto [typed, is_rounding] =
      GENERATE(table<Numbers, bool>({{Numbers(3, 0.333), true},
                                     {Numbers(3, 0.33), true},
                                     {Numbers(8, 0.13), true},
                                     {{0.13, 0.88}, true},
                                     {{0.1F, 0.9F}, true},
                                     {{0.5, 0.4}, false},
                                     {Numbers(3, 0.3), false},
                                     {{0.99, 0}, false},
                                     {Numbers(19, 0.05), false},
                                     {{0.3331, 0.3331, 0.3331}, false},
                                     {{0, 0}, false}}));
  CAPTURE(typed);
  Numbers chances = typed;
  const std::string refusal =
      refusal_of([&] { ModelChecks().make_sum_one(chances, "", [] { return "here"; }); });
  REQUIRE(contains(refusal, "here: the chances sum to") == !is_rounding);
  if (!is_rounding) return;
  CHECK(std::abs(std::accumulate(chances.begin(), chances.end(), -1.0)) < 1e-15);
  CHECK(std::abs(chances[0] / chances[1] - typed[0] / typed[1]) < 1e-15);
}

TEST_CASE("bad transitions are refused with their model and line", "[models]") {
  const auto [rows, message] = GENERATE(table<std::string, std::string>(
      {{"a,0,0,0,1\na,1,0,0,0.9\n",
        "t.csv:8: model 'a': action 1, state 0: the chances sum to 0.9,"},
       {"a,0,0,0,1\na,1,0,1,1\n", "t.csv:8: model 'a': state 1 has no rows for action 0"},
       {"a,0,0,0,1\na,2,0,0,1\n", "t.csv:8: model 'a': action 1 has no rows"},
       {"a,0,1,1,1\na,1,1,1,1\n", "t.csv:7: model 'a': state 0 has no rows; states count from 0"},
       {"a,0,0,0,1\n", "t.csv:7: model 'a': there is only action 0"},
       {"a,0,0,0,-0.1\n", "t.csv:7: model 'a': the probability -0.1 is not between"},
       {"a,0,0,0,inf\n", "t.csv:7: probability: 'inf' is not a number"},
       {"a,0,0,0,\n", "t.csv:7: model 'a': probability: the value is missing"},
       {"a,0,0.5,0,1\n", "t.csv:7: model 'a': state is 0.5"},
       {"a,0,0,2e9,1\n", "t.csv:7: model 'a': next 2000000000 is past the limit of 2,000 states"},
       {"a,100,0,0,1\n", "past the limit of 100 actions"},
       {",0,0,0,1\n", "t.csv:7: model: the name is missing"},
       {chances_of_a + "b,0,1,0,0.25\n",
        "t.csv:10: model 'b': line 3 has the same action, state, next"},
       {"", "r.csv:2: model 'a': t.csv has no rows for this model"},
       {chances_of_a + "c,0,0,0,1\n", "t.csv:10: model 'c': r.csv has no rows for this model"}}));
  const std::string text = chance_header + chances_of_b + rows;
  const std::string refusal = refusal_of([&] { models_from(text, rewards_of_both); });
  CAPTURE(refusal, message);
  CHECK(contains(refusal, message));
}

TEST_CASE("bad rewards and costs are refused with their line", "[models]") {
  using Case = std::array<std::string, 3>;
  const std::string good = "state,reward\n1,1\n";
  const Case bad = GENERATE_COPY(
      Case{"state,reward\n1,0\n2,1\n", "",
           "r.csv:3: there is no state 2; the transitions of model 'b'"},
      Case{"action,state,reward\n2,0,1\n", "", "r.csv:2: there is no action 2"},
      Case{"state,reward\n1,0\n1,1\n", "", "r.csv:3: line 2 has the same state"},
      Case{"state,reward\n1,1e300\n", "", "r.csv:2: the reward 1e+300 is not between"},
      Case{good, "model,action,cost\nb,1,-1\n", "c.csv:2: model 'b': the cost -1 is not between 0"},
      Case{good, "action,cost\n0,1\n1,1\n", "c.csv:2: action 0 is passive and must cost 0"},
      Case{good, "action,cost\n0,0\n", "the cost of action 1 is missing"});
  const std::string refusal =
      refusal_of([&] { models_from(chance_header + chances_of_b, bad[0], bad[1]); });
  CAPTURE(refusal, bad[2]);
  CHECK(contains(refusal, bad[2]));
}

TEST_CASE("small tables that ask for vast models are refused", "[models]") {
  std::string large = chance_header, many = chance_header;
  for (int action = 0; action < 26; ++action)
    for (int state = 0; state < 2000; ++state) large += fmt::format("a,{},{},0,1\n", action, state);
  for (int model = 0; model <= 100'000; ++model) many += fmt::format("{},0,0,0,1\n", model);
  CHECK(contains(refusal_of([&] { models_from(large, "state,reward\n0,1\n"); }),
                 "limit of 100,000,000 entries"));
  CHECK(contains(refusal_of([&] { models_from(many, "state,reward\n0,1\n"); }),
                 "limit of 100,000 models"));
}

TEST_CASE("a population lists each model that arms can have, once", "[models]") {
  TabularFolder folder;
  CHECK(folder.read("uniform").models.empty());
  CHECK(names_in(folder.read("{INLINE}")) == "0 ");
  CHECK(names_in(folder.read(
            "{type: groups, groups: [{FILES, model: a}, {FILES, weight: 0}, "
            "{type: groups, groups: [{INLINE}, {INLINE, start: 1}, {INLINE, label: x}]}, "
            "{FILES, model: a, costs: [0, 1, 2]}]}")) == "a 2.0 x 3/a ");

  const ModelList list = folder.read(
      "{type: groups, groups: [{FILES, model: b, start: 1}, {FILES, model: b, start: [0.2, 0.8]}, "
      "{FILES}]}");
  CHECK(names_in(list) == "b a ");
  CHECK(list.starts == std::vector<Numbers>{{0, 1}, {0.2, 0.8}, {0.5, 0.5}, {1}});
  std::array<std::uint64_t, 200> ids;
  std::iota(ids.begin(), ids.end(), 0);
  std::array<std::uint32_t, 200> model, start;
  tabular(folder.world).draw_origins({&folder.world}, ids, model.data(), start.data());
  std::set<std::pair<int, int>> drawn;
  for (std::size_t i = 0; i < ids.size(); ++i) drawn.emplace(model[i], start[i]);
  CHECK(drawn == std::set<std::pair<int, int>>{{0, 0}, {0, 1}, {0, 2}, {1, 3}});
}

TEST_CASE("inline matrices give a model, and points share their models", "[models]") {
  TabularFolder folder;
  const auto model = folder.read("{INLINE}").models.at(0);
  CHECK(model->chance == Numbers{1, 0, 0, 1, 0, 1, 0.5, 0.5});
  CHECK(model->reward == Numbers{1, 3, 2, 4});
  CHECK(model->cost == Numbers{0, 2});
  CHECK(folder.read("{INLINE, start: 0}").models.at(0) == model);
  CHECK(folder.read("{FILES}").models.at(1) == folder.read("{FILES, model: a}").models.at(0));
  const auto dear = folder.read("{FILES, model: b, costs: [0, 3]}").models.at(0);
  CHECK(folder.read("{FILES, model: b, costs: [0, 3], start: 1}").models.at(0) == dear);
  CHECK(dear->cost == Numbers{0, 3});
  CHECK(folder.read("{FILES}").models.at(0)->cost == Numbers{0, 1});
}

TEST_CASE("a bad tabular population is refused with its key", "[models]") {
  const auto [yaml, message] = GENERATE(table<std::string, std::string>(
      {{"tabular", "needs the keys transitions and rewards, or actions"},
       {"{FILES, model: c}", "population.model: the tables have no model 'c'"},
       {"{FILES, start: 1}", "population.start: there is no state 1; model 'a' has states 0 to 0"},
       {"{FILES, start: [0.5, 0.5]}", "model 'a' has 1 state, but the list has 2 chances"},
       {"{INLINE, start: [0.5, 0.4]}", "s.yaml:1: population.start: the chances sum to 0.9"},
       {"{INLINE, start: random}", "expected a state, a list of chances, or uniform"},
       {"{FILES, costs: [0, 1]}", "each of the 3 actions of model 'a', but found 2"},
       {"{FILES, costs: [1, 1]}", "population.costs.0: action 0 is passive"},
       {"{FILES, costs: 2}", "or a list with a cost for each action"},
       {"{INLINE, model: a}", "population.model: this key goes with tables"},
       {"{type: tabular, actions: [STAY]}", "at least two actions"},
       {"{type: tabular, actions: [STAY, {transitions: [[1]], rewards: [1]}]}",
        "a row for each of 2 states"},
       {"{type: tabular, actions: [STAY, {transitions: [[1, 0], [1]], rewards: [1, 1]}]}",
        "actions.1.transitions.1: expected a list of 2 numbers"},
       {"{type: tabular, label: m, actions: [STAY, {transitions: [[1, 0],\n [0.5, 0.4]], rewards: "
        "[1, 1]}]}",
        "s.yaml:2: population.actions.1.transitions.1: model 'm': the chances sum to 0.9"},
       {"{type: groups, groups: [{INLINE, label: x}, {type: tabular, label: x, actions: [STAY, "
        "STAY]}]}",
        "another model is named 'x'"},
       {"{type: groups, groups: [{INLINE}, {type: groups, groups: [uniform]}]}",
        "population.groups.0 has tabular arms and population.groups.1.groups.0 has two-state arms"},
       {"{type: groups, effect: 0.1, groups: [{INLINE}]}", "no effect is assumed"}}));
  const std::string text = yaml;
  const std::string refusal = refusal_of([&] { TabularFolder().read(text); });
  CAPTURE(refusal, message);
  CHECK(contains(refusal, message));
}

}  // namespace srmab::test
