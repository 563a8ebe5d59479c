#include "arms/tabular/reading/read_models.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "table/models/model_tables.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

// A changed copy, made once for all points. Inputs keeps every model, so an address names one.
template <class Change>
ModelPtr variant_of(const ModelPtr& model, const std::string& how, Inputs& inputs, Change change) {
  auto& made = inputs.shared<ModelCache>().models[fmt::format("{} {}", fmt::ptr(model.get()), how)];
  if (made.empty()) {
    inputs.shared<ModelCache>().checks.make_room(model->states, model->actions);
    auto copy = std::make_shared<OwnedModel>(*model);
    change(*copy);
    made.push_back(std::move(copy));
  }
  return made.front();
}

double read_cost(const Value& value, std::size_t action) {
  const double cost = value.real(0, limits::cost);
  if (action == 0 && cost != 0)
    throw value.error(fmt::format("action 0 is passive and must cost 0, not {}", cost));
  return cost;
}

std::vector<Value> matrix_rows(const Value& matrix) {
  if (!matrix.is(Kind::list) || !matrix.items().front().is(Kind::list))
    throw matrix.not_a("a matrix, as in [[0.9, 0.1], [0.3, 0.7]]");
  return matrix.items();
}

// Adds one of `actions` to the model, and returns its description.
Node read_action(const Value& value, std::size_t action, const std::string& name, OwnedModel& model,
                 ModelChecks& checks) {
  Fields fields(value, {"transitions", "rewards", "cost"});
  const std::size_t states = model.states;
  const std::vector<Value> rows = matrix_rows(fields.need("transitions"));
  if (rows.size() != states)
    throw fields.need("transitions")
        .error(fmt::format("expected a row for each of {}, as under action 0, but found {}",
                           counted(states, "state"), rows.size()));

  Node matrix = Node::of_kind(Kind::list), listed;
  const std::vector<double> rewards =
      read_for_states(fields.need("rewards"), states, -limits::reward, limits::reward, listed);
  for (std::size_t state = 0; state < states; ++state) {
    std::vector<double> chances =
        read_for_states(rows[state], states, 0, 1, matrix.children.emplace_back());
    checks.make_sum_one(chances, "", [&]() -> std::string {
      return rows[state].error("model " + in_quotes(name)).what();
    });
    std::copy(chances.begin(), chances.end(),
              &model.chance[(state * model.actions + action) * states]);
    model.reward[state * model.actions + action] = rewards[state];
  }
  const auto cost = fields.find("cost");
  model.cost[action] = cost ? read_cost(*cost, action) : action == 0 ? 0 : 1;
  fields.note("transitions", std::move(matrix));
  fields.note("rewards", std::move(listed));
  fields.note("cost", Node::number(model.cost[action]));
  return fields.resolved();
}

const std::vector<ModelPtr>& load_models(Fields& fields, Inputs& inputs, std::string& hashes) {
  std::string identity;
  const auto file = [&](const std::string& key) {
    const Value path = fields.need(key);
    if (!path.is(Kind::scalar)) throw path.not_a("a table's path (matrices go under actions)");
    fields.note(key, Node::string(path.text()));
    return inputs.input_file(path, identity);
  };
  ModelFiles files{file("transitions"), file("rewards"), std::nullopt};
  if (const auto costs = fields.find("costs"); costs && !costs->is(Kind::list)) {
    if (!costs->is(Kind::scalar) || parse_real(costs->text()))
      throw costs->not_a("a table's path, or a list with a cost for each action, as in [0, 1]");
    files.costs = file("costs");
  }
  hashes += identity;
  const ReadOptions options = read_table_options(fields, identity);

  std::vector<ModelPtr>& models = inputs.shared<ModelCache>().models[identity];
  if (models.empty())
    fields.value().blaming([&] {
      for (OwnedModel& model :
           ModelTables::read(files, options).models(inputs.shared<ModelCache>().checks))
        models.push_back(std::make_shared<const OwnedModel>(std::move(model)));
    });
  return models;
}

ModelPtr pick_model(const Value& name, const std::vector<ModelPtr>& models) {
  for (const ModelPtr& model : models)
    if (model->name == name.text()) return model;
  if (models.front()->name.empty())
    throw name.error("the tables have no model column; remove this key");
  std::vector<std::string> names(models.size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = models[i]->name;
  throw name.error(fmt::format("the tables have no model {}; {}", in_quotes(name.text()),
                               suggestion(name.text(), names)));
}

void apply_listed_costs(Fields& fields, std::vector<ModelPtr>& models, Inputs& inputs) {
  const Value list = fields.need("costs");
  std::vector<double> costs;
  Node described = Node::of_kind(Kind::list);
  for (const Value& item : list.items()) {
    costs.push_back(read_cost(item, costs.size()));
    described.children.push_back(Node::number(costs.back()));
  }
  for (ModelPtr& model : models) {
    if (model->actions != costs.size())
      throw list.error(fmt::format(
          "expected a cost for each of the {} actions{}, but found {}", model->actions,
          model->name.empty() ? "" : " of model " + in_quotes(model->name), costs.size()));
    if (model->cost != costs)
      model = list.blaming([&] {
        return variant_of(model, "costs " + described.flow(), inputs,
                          [&](OwnedModel& copy) { copy.cost = costs; });
      });
  }
  fields.note("costs", std::move(described));
}

}  // namespace

std::vector<double> read_for_states(const Value& list, std::size_t states, double min, double max,
                                    Node& described) {
  if (!list.is(Kind::list) || list.node().children.size() != states)
    throw list.not_a(fmt::format("a list of {}, one for each state", counted(states, "number")));
  std::vector<double> numbers;
  described = Node::of_kind(Kind::list);
  for (const Value& item : list.items()) {
    numbers.push_back(item.real(min, max));
    described.children.push_back(Node::number(numbers.back()));
  }
  return numbers;
}

ModelPtr read_inline_model(Fields& fields, const std::string& name, Inputs& inputs) {
  const Value list = fields.need("actions");
  if (!list.is(Kind::list))
    throw list.not_a("a list of actions, each with transitions and rewards");
  const std::vector<Value> actions = list.items();
  if (actions.size() < 2)
    throw list.error("there is only action 0; a model needs at least two actions");
  if (actions.size() > limits::actions)
    throw list.error(fmt::format("the list is past the limit of {} actions", limits::actions));
  const Value first =
      Fields(actions.front(), {"transitions", "rewards", "cost"}).need("transitions");
  const std::size_t states = matrix_rows(first).size();
  if (states > limits::states)
    throw first.error(
        fmt::format("the matrix is past the limit of {} states", with_commas(limits::states)));
  // A scenario holds too few values to fill a larger model, so none is allocated.
  if (states * states * actions.size() > limits::scenario_values)
    throw list.error(
        fmt::format("each action needs {0} rows of {0} chances, which is more than a scenario can "
                    "hold; use tables",
                    states));

  OwnedModel model;
  model.states = static_cast<std::uint32_t>(states);
  model.actions = static_cast<std::uint32_t>(actions.size());
  model.chance.resize(states * actions.size() * states);
  model.reward.resize(states * actions.size());
  model.cost.resize(actions.size());
  Node described = Node::of_kind(Kind::list);
  for (std::size_t action = 0; action < actions.size(); ++action)
    described.children.push_back(
        read_action(actions[action], action, name, model, inputs.shared<ModelCache>().checks));

  std::vector<ModelPtr>& made = inputs.shared<ModelCache>().models[described.flow()];
  if (made.empty()) made.push_back(std::make_shared<const OwnedModel>(std::move(model)));
  fields.note("actions", std::move(described));
  return made.front();
}

std::vector<ModelPtr> read_file_models(Fields& fields, Inputs& inputs, std::string& hashes) {
  const std::vector<ModelPtr>& all = load_models(fields, inputs, hashes);
  const auto name = fields.find("model");
  std::vector<ModelPtr> models = name ? std::vector{pick_model(*name, all)} : all;
  if (name) fields.note("model", Node::string(name->text()));
  if (const auto costs = fields.find("costs"); costs && costs->is(Kind::list))
    apply_listed_costs(fields, models, inputs);
  return models;
}

ModelPtr renamed(const ModelPtr& model, const std::string& name, Inputs& inputs) {
  if (model->name == name) return model;
  return variant_of(model, "named " + name, inputs, [&](OwnedModel& copy) { copy.name = name; });
}

}  // namespace srmab
