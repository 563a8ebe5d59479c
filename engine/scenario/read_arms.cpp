#include "scenario/read_arms.hpp"

#include <fmt/ranges.h>

#include <set>

#include "arms/tabular/as_two_state.hpp"
#include "arms/two_state/two_state.hpp"
#include "scenario/pair_rows.hpp"
#include "scenario/read_population.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

bool is_word(const std::optional<Value>& value, const char* word) {
  return value && value->is(Node::Kind::scalar) && value->text() == word;
}

// One number, or one for each state.
std::array<double, 2> read_by_state(Fields& parent, const std::string& key, double fallback) {
  const auto value = parent.find(key);
  if (!value) return {fallback, fallback};
  if (!value->is(Node::Kind::map)) {
    const double both = parent.real(key, 0, 1);
    return {both, both};
  }
  Fields fields(*value, {"bad", "good"});
  const std::array chances{fields.real("bad", 0, 1, fallback), fields.real("good", 0, 1, fallback)};
  parent.note(key, fields.resolved());
  return chances;
}

std::optional<double> read_initial_belief(const Fields& fields) {
  const auto given = fields.find("initial_belief");
  if (is_word(given, "resting")) return std::nullopt;
  if (given && given->is(Node::Kind::scalar) && !parse_real(given->text()))
    throw given->not_a("a number from 0 to 1, or resting");
  return given ? given->real(0, 1) : 1;
}

// Only then can every budget be met.
bool costs_have_no_gaps(const OwnedModel& model) {
  const std::set<double> costs(model.cost.begin(), model.cost.end());
  double expected = 0;
  return std::all_of(costs.begin(), costs.end(), [&](double cost) { return cost == expected++; });
}

void refuse_two_state_keys(const Fields& fields) {
  const auto refuse = [&](const char* key, const char* reason) {
    if (const auto given = fields.find(key))
      throw given->error(fmt::format("this does not go with a tabular population, {}", reason));
  };
  refuse("initial_belief", "whose first states come from population.start");
  refuse("index_study", "since it compares indices at a belief");
  if (const auto given = fields.find("observation");
      given && given->one_of({"on_pull", "full"}) != "full")
    refuse("observation", "whose states are seen every day");
  if (const auto given = fields.find("seen_on_arrival"); given && !given->boolean())
    refuse("seen_on_arrival", "whose states are seen every day");
  refuse("answer", "whose actions never fail; put that chance into the model");
  refuse("misreport", "whose states are seen every day");
}

}  // namespace

ArmsReader::ArmsReader(Fields& fields, Inputs& inputs, World& world)
    : fields_(fields), inputs_(inputs), world_(world) {
  const Node uniform = Node::string("uniform");
  auto population =
      read_population(fields.find("population").value_or(Value(uniform, "population")),
                      read_initial_belief(fields), inputs, census_);
  world.arms = census_.models.models.empty() ? two_state_arms(population.value)
                                             : tabular_arms(population.value);
  world.groups = NameList(census_.groups);
  world.features = NameList(census_.features);
  fields.note("population", std::move(population.description));
  hashes_ = population.hashes;
  world.warnings = census_.warnings;
  if (census_.table) pair_rows(*census_.table, fields, inputs, world);
}

std::shared_ptr<const ArmKind> ArmsReader::two_state_arms(PopulationPtr population) {
  const auto arms = std::make_shared<TwoStateArms>();
  arms->resting_start = !read_initial_belief(fields_);
  if (arms->resting_start)
    fields_.note("initial_belief", Node::string("resting"));
  else
    arms->initial_belief = fields_.real("initial_belief", 0, 1, 1);
  arms->full_observation = fields_.one_of("observation", {"on_pull", "full"}) == "full";
  if (const auto given = fields_.find("seen_on_arrival")) {
    arms->seen_on_arrival = fields_.flag("seen_on_arrival");
    if (!arms->seen_on_arrival && arms->full_observation)
      throw given->error("false does not go with observation: full, which shows every state");
  }
  arms->calls = {read_by_state(fields_, "answer", 1), read_by_state(fields_, "misreport", 0)};
  if (arms->full_observation && arms->calls.misreport != std::array{0.0, 0.0})
    throw fields_.need("misreport")
        .error("this does not go with observation: full, which shows the true state every day");
  if (const auto told = fields_.find("told")) {
    Node description;
    arms->told = read_told(*told, population.get(), description);
    fields_.note("told", std::move(description));
  }
  if (const auto bound = fields_.find("upper_bound");
      bound && bound->boolean() && !arms->full_observation &&
      arms->calls.answer[0] != arms->calls.answer[1])
    throw bound->error(
        "this does not go with an answer that differs by state under observation: on_pull, since "
        "the bound cannot learn from silence");
  arms->population = std::move(population);
  return arms;
}

std::shared_ptr<const ArmKind> ArmsReader::tabular_arms(PopulationPtr population) {
  refuse_two_state_keys(fields_);
  fields_.note("observation", Node::string("full"));
  Node unused;
  if (const auto told = fields_.find("told")) read_told(*told, nullptr, unused);
  const auto& models = census_.models.models;
  for (const auto& model : models)
    if (world_.exact_budget && !costs_have_no_gaps(*model))
      throw fields_.need("budget_rule")
          .error(fmt::format("to spend a budget exactly, the population's costs must be whole "
                             "numbers without gaps, "
                             "such as 0, 1 and 2; the model {} has {}",
                             in_quotes(model->name), fmt::join(model->cost, ", ")));
  auto& set = inputs_.model_sets[models];
  if (!set)
    set = fields_.need("population").blaming([&] { return std::make_shared<ModelSet>(models); });
  return std::make_shared<TabularArms>(std::move(population), census_.models, set);
}

// A tabular population is null.
Told ArmsReader::read_told(const Value& value, const Population* population, Node& description) {
  using Source = Told::Source;
  if (population == nullptr && !is_word(value, "truth"))
    throw value.error("only truth goes with a tabular population");
  if (value.is(Node::Kind::map)) {
    Fields fields(value, {"noise"});
    const double noise = fields.real("noise", 0, 100);
    description = fields.resolved();
    return {Source::noise, noise, {}};
  }
  if (is_word(value, "noise")) throw value.error("noise needs a size, as in {noise: 0.1}");
  const std::string& word = value.one_of({"truth", "group_mean", "population_mean", "columns"});
  description = Node::string(word);
  if (word == "group_mean") return {Source::means, 0, population->group_means()};
  if (word == "population_mean") return {Source::means, 0, {population->mean()}};
  if (word == "truth") return {};
  if (!census_.told_problem.empty())
    throw value.error("columns needs told values in the whole population: " + census_.told_problem);
  inputs_.uses_told_values = true;
  return {Source::columns, 0, {}};
}

std::shared_ptr<const ArmKind> ArmsReader::arms_for(const Plugin& policy, const Value& item,
                                                    Node& description) {
  // A plugin's own parameter of that name is in the description already.
  const auto told = description.find("told") == nullptr ? item.find("told") : std::nullopt;
  const TwoStateArms* two_state = TwoStateArms::of(world_);
  if (told) {
    Node described;
    Told own =
        read_told(*told, two_state != nullptr ? two_state->population.get() : nullptr, described);
    description.set("told", std::move(described));
    if (two_state != nullptr) {
      const auto arms = std::make_shared<TwoStateArms>(*two_state);
      arms->told = std::move(own);
      return arms;
    }
  }
  if (two_state == nullptr && policy.abi().tabular_policy == nullptr)
    if (auto plain = as_two_state(*TabularArms::of(world_))) return plain;
  return world_.arms;
}

}  // namespace srmab
