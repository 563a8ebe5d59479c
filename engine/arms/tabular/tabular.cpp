#include "arms/tabular/tabular.hpp"

#include "arms/tabular/dynamics.hpp"
#include "simulation/luck.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {
namespace {

Abilities tabular_abilities(const ModelSet& set) {
  Abilities abilities{.noun = TabularArms::noun,
                      .indices = SRMAB_TABULAR_ARMS,
                      .action_sets = {},
                      .has_credits = true,
                      .has_bound = true};
  for (const srmab_tabular_model& model : set.models())
    abilities.action_sets.push_back({model.name, model.actions, model.cost});
  return abilities;
}

std::vector<Column> tabular_columns(const ModelSet& set, const std::vector<Column>& more = {}) {
  std::vector<std::string> names;
  std::uint32_t states = 0;
  for (const srmab_tabular_model& model : set.models()) {
    names.emplace_back(model.name);
    states = std::max(states, model.states);
  }
  std::vector<Column> columns{
      {.name = "state", .element = SRMAB_INT32, .max = static_cast<double>(states)},
      {.name = "model",
       .element = SRMAB_INT32,
       .max = static_cast<double>(names.size()),
       .labels = NameList(names)}};
  columns.insert(columns.end(), more.begin(), more.end());
  return columns;
}

}  // namespace

TabularArms::TabularArms(const World& world, const TabularArms& arms, Abilities abilities,
                         const std::vector<Column>& more)
    : ArmKind(world, std::move(abilities), tabular_columns(*arms.set_, more)),
      population_(arms.population_),
      list_(arms.list_),
      set_(arms.set_),
      starts_(arms.starts_) {}

TabularArms::TabularArms(const World& world, PopulationPtr population, ModelList list,
                         std::shared_ptr<const ModelSet> set)
    : ArmKind(world, tabular_abilities(*set), tabular_columns(*set)),
      population_(std::move(population)),
      list_(std::move(list)),
      set_(std::move(set)) {
  for (const std::vector<double>& start : list_.starts) starts_.add(start);
}

void TabularArms::draw_origins(const TrialContext& trial, std::span<const std::uint64_t> ids,
                               std::uint32_t* model, std::uint32_t* start,
                               std::uint32_t* group) const {
  Traits out;
  out.numbers = {model, start};
  out.group = group;
  population_->draw(trial.stream(Purpose::population), ids, out);
}

void TabularArms::describe(srmab_trial& trial) const {
  trial.model.full_observation = trial.seen_on_arrival = 1;
  trial.models = set_->models().data();
  trial.model_count = set_->models().size();
  trial.model_tables = set_->index_tables();
}

std::uint64_t TabularArms::draw(const TrialContext& trial, const ArmRows& piece) const {
  const TabularRows own = TabularRows::of(piece);
  draw_origins(trial, {piece.id, piece.count}, own.model, own.state, piece.group);
  const Luck luck(trial.stream(Purpose::first_state), {piece.id, piece.count});
  for (std::size_t row = 0; row < piece.count; ++row)
    own.state[row] = starts_.draw(own.state[row], luck.data()[row]);
  return 0;
}

std::vector<Fact> TabularArms::event_facts(const TrialContext& trial, bool with_truth) const {
  std::vector<Fact> facts = ArmKind::event_facts(trial, with_truth);
  facts.push_back(facts.front().named("true_state"));
  return facts;
}

std::vector<Fact> TabularArms::arm_facts(bool /*with_told*/) const {
  return {true_fact(columns(), "model")};
}

std::unique_ptr<Dynamics> TabularArms::start(const TrialContext& trial) const {
  return std::make_unique<TabularDynamics>(*set_, trial);
}

}  // namespace srmab
