#include "table/models/model_tables.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/models/model_rows.hpp"

namespace srmab {
namespace {

using Row = ModelRows::Row;

// The error stands at a row that shows why the state or action should be there.
BadInput missing_chances(const ModelRows& table, std::span<const Row> rows, std::uint32_t action,
                         std::uint32_t state) {
  const auto first = [&](auto fits) { return std::find_if(rows.begin(), rows.end(), fits); };
  if (first([&](const Row& row) { return row.action == action; }) == rows.end())
    return table.error(
        *first([&](const Row& row) { return row.action > action; }),
        fmt::format("action {} has no rows; actions count from 0, with no gaps", action));
  const auto mention =
      first([&](const Row& row) { return row.state == state || row.next == state; });
  if (mention == rows.end())
    return table.error(
        *first([&](const Row& row) { return std::max(row.state, row.next) > state; }),
        fmt::format("state {} has no rows; states count from 0, with no gaps", state));
  return table.error(*mention, fmt::format("state {} has no rows for action {}; every state needs "
                                           "chances that sum to 1 under every action",
                                           state, action));
}

// The model with its size, for which the table has every row of chances, and no numbers yet.
OwnedModel outline(const ModelRows& table, const std::string& name, ModelChecks& checks) {
  const std::span<const Row> rows = table.of(name);
  OwnedModel model;
  model.name = name;
  model.actions = rows.back().action + 1;
  for (const Row& row : rows) model.states = std::max({model.states, row.state + 1, row.next + 1});
  if (model.actions < 2)
    throw table.error(rows.front(), "there is only action 0; a model needs at least two actions");

  std::uint32_t met = 0;
  for (const Row& row : rows)
    if (row.action * model.states + row.state == met) ++met;
  if (met < model.actions * model.states)
    throw missing_chances(table, rows, met / model.states, met % model.states);
  try {
    checks.make_room(model.states, model.actions);
  } catch (const BadInput& cause) {
    throw table.error(rows.front(), cause.what());
  }
  return model;
}

void fill_chances(const ModelRows& table, OwnedModel& model, ModelChecks& checks) {
  const std::span<const Row> rows = table.of(model.name);
  const std::size_t states = model.states;
  model.chance.resize(states * model.actions * states);
  for (auto row = rows.begin(); row != rows.end();) {
    Row first = *row;
    const std::span chances(
        &model.chance[(std::size_t{first.state} * model.actions + first.action) * states], states);
    for (; row != rows.end() && row->state == first.state && row->action == first.action; ++row) {
      chances[row->next] = row->value;
      first.number = std::min(first.number, row->number);
    }
    checks.make_sum_one(chances, table.file(), [&] {
      return fmt::format("{}: action {}, state {}", table.place(first), first.action, first.state);
    });
  }
}

// A table without a model column serves every model.
std::span<const Row> rows_for(const ModelRows& table, const OwnedModel& model) {
  const std::span<const Row> rows = table.of(table.is_named() ? model.name : "");
  const std::string whose =
      model.name.empty() || table.is_named() ? "" : " of model " + in_quotes(model.name);
  for (const Row& row : rows) {
    if (row.state >= model.states)
      throw table.error(
          row, fmt::format("there is no state {}; the transitions{} have states 0 to {}", row.state,
                           whose, model.states - 1));
    if (row.action >= model.actions)
      throw table.error(row,
                        fmt::format("there is no action {}; the transitions{} have actions 0 to {}",
                                    row.action, whose, model.actions - 1));
  }
  return rows;
}

void fill_rewards(const ModelRows& table, bool by_action, OwnedModel& model) {
  model.reward.resize(std::size_t{model.states} * model.actions);
  for (const Row& row : rows_for(table, model))
    std::fill_n(&model.reward[std::size_t{row.state} * model.actions + row.action],
                by_action ? 1 : model.actions, row.value);
}

void fill_costs(const ModelRows& table, OwnedModel& model) {
  const std::span<const Row> rows = rows_for(table, model);
  std::uint32_t met = 1;
  for (const Row& row : rows) {
    if (row.action == 0 && row.value != 0)
      throw table.error(row, fmt::format("action 0 is passive and must cost 0, not {}", row.value));
    if (row.action == met) ++met;
    model.cost[row.action] = row.value;
  }
  if (met < model.actions)
    throw table.error(rows.front(), fmt::format("the cost of action {} is missing", met));
}

// An action column under another name would otherwise pass unnoticed.
void warn_of_unread_columns(const CsvTable& rewards) {
  for (std::size_t column = 0; column < rewards.columns(); ++column)
    if (column != rewards.find("model") && column != rewards.find("state") &&
        column != rewards.find("reward") && !rewards.heading(column).empty())
      return warn(
          fmt::format("{} has no action column, so a state earns the same under every action; the "
                      "column {} is not read",
                      rewards.name(), in_quotes(rewards.heading(column))));
}

void check_models_are_in(const ModelRows& other, const ModelRows& table) {
  for (const std::string& name : table.names())
    if (other.of(name).empty())
      throw table.error(table.of(name).front(), other.file() + " has no rows for this model");
}

}  // namespace

ModelTables ModelTables::read(const ModelFiles& files, const ReadOptions& options) {
  ModelTables tables{CsvTable::read(files.transitions,
                                    {"probability", "next", "state", "action", "model"}, options),
                     CsvTable::read(files.rewards, {"reward", "state", "action", "model"}, options),
                     std::nullopt};
  if (files.costs)
    tables.costs = CsvTable::read(*files.costs, {"cost", "action", "model"}, options);
  return tables;
}

std::vector<OwnedModel> ModelTables::models(ModelChecks& checks) const {
  const bool by_action = rewards.find("action").has_value();
  std::vector<std::string> reward_keys{"action", "state"};
  if (!by_action) {
    reward_keys = {"state"};
    warn_of_unread_columns(rewards);
  }
  const ModelRows chance_rows(transitions, {"action", "state", "next"}, "probability", 0, 1 + 1e-6);
  const ModelRows reward_rows(rewards, reward_keys, "reward", -limits::reward, limits::reward);
  std::optional<ModelRows> cost_rows;
  if (costs) cost_rows.emplace(*costs, std::vector<std::string>{"action"}, "cost", 0, limits::cost);

  // The first table with a model column names the models, and any other must agree with it.
  const ModelRows* naming = &chance_rows;
  for (const ModelRows* table : {&reward_rows, cost_rows ? &*cost_rows : &reward_rows}) {
    if (!table->is_named()) continue;
    if (!naming->is_named()) naming = table;
    check_models_are_in(*naming, *table);
    check_models_are_in(*table, *naming);
  }
  if (naming->names().size() != chance_rows.names().size())
    throw naming->error(
        naming->of(naming->names()[1]).front(),
        fmt::format("this is a second model, but {} has no model column", chance_rows.file()));

  std::vector<OwnedModel> models;
  for (const std::string& name : chance_rows.names())
    models.push_back(outline(chance_rows, name, checks));
  for (std::size_t i = 0; i < models.size(); ++i) {
    OwnedModel& model = models[i];
    fill_chances(chance_rows, model, checks);
    model.name = naming->names()[i];
    fill_rewards(reward_rows, by_action, model);
    model.cost.assign(model.actions, 1);
    model.cost[0] = 0;
    if (cost_rows) fill_costs(*cost_rows, model);
  }
  return models;
}

std::vector<OwnedModel> read_model_tables(const ModelFiles& files, const ReadOptions& options) {
  ModelChecks checks;
  std::vector<OwnedModel> models = ModelTables::read(files, options).models(checks);
  if (models.front().name.empty()) models.front().name = "0";
  return models;
}

}  // namespace srmab
