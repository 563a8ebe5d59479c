#include "scenario/read_arms.hpp"

#include <fmt/ranges.h>

#include <set>

#include "arms/tabular/as_two_state.hpp"
#include "arms/two_state/two_state.hpp"
#include "scenario/read_population.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::shared_ptr<const ArmKind> two_state_arms(Fields& fields, PopulationPtr population) {
  const auto arms = std::make_shared<TwoStateArms>();
  arms->population = std::move(population);
  arms->initial_belief = fields.real("initial_belief", 0, 1, 1);
  arms->full_observation = fields.one_of("observation", {"on_pull", "full"}) == "full";
  return arms;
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
}

std::shared_ptr<const ArmKind> tabular_arms(Fields& fields, PopulationPtr population,
                                            ModelList list, const World& world, Inputs& inputs) {
  refuse_two_state_keys(fields);
  fields.note("observation", Node::string("full"));
  for (const auto& model : list.models)
    if (world.exact_budget && !costs_have_no_gaps(*model))
      throw fields.need("budget_rule")
          .error(fmt::format("to spend a budget exactly, the population's costs must be whole "
                             "numbers without gaps, "
                             "such as 0, 1 and 2; the model {} has {}",
                             in_quotes(model->name), fmt::join(model->cost, ", ")));
  auto& set = inputs.model_sets[list.models];
  if (!set)
    set =
        fields.need("population").blaming([&] { return std::make_shared<ModelSet>(list.models); });
  return std::make_shared<TabularArms>(std::move(population), std::move(list), set);
}

}  // namespace

std::string read_arms(Fields& fields, Inputs& inputs, World& world) {
  const Node uniform = Node::string("uniform");
  const auto belief = fields.find("initial_belief");
  ModelList list;
  auto population =
      read_population(fields.find("population").value_or(Value(uniform, "population")),
                      belief ? belief->real(0, 1) : 1, inputs, list);
  world.arms = list.models.empty()
                   ? two_state_arms(fields, population.value)
                   : tabular_arms(fields, population.value, std::move(list), world, inputs);
  fields.note("population", std::move(population.description));
  return population.hashes;
}

std::shared_ptr<const ArmKind> arms_for(const Plugin& policy, const World& world) {
  const TabularArms* tabular = TabularArms::of(world);
  if (tabular != nullptr && policy.abi().tabular_policy == nullptr)
    if (auto plain = as_two_state(*tabular)) return plain;
  return world.arms;
}

}  // namespace srmab
