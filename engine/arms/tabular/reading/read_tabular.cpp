#include "arms/tabular/reading/read_tabular.hpp"

#include <cmath>

#include "arms/tabular/reading/read_models.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::vector<std::string> file_keys() {
  std::vector<std::string> keys{"transitions", "rewards", "costs", "model"};
  for (const ReadOption& option : read_options) keys.emplace_back(option.name);
  return keys;
}

// The chance of each first state.
std::vector<double> read_start(Fields& fields, std::size_t states, const std::string& name,
                               ModelChecks& checks) {
  const auto start = fields.find("start");
  std::vector<double> chances(states);
  Node described = Node::string("uniform");
  if (!start || start->node().text == "uniform") {
    chances.assign(states, 1 / static_cast<double>(states));
  } else if (start->is(Node::Kind::list)) {
    if (start->node().children.size() != states)
      throw start->error(fmt::format("model {} has {}, but the list has {}", in_quotes(name),
                                     counted(states, "state"),
                                     counted(start->node().children.size(), "chance")));
    chances = read_for_states(*start, states, 0, 1, described);
    checks.make_sum_one(chances, "",
                        [&] { return start->node().place.text() + ": " + start->path(); });
  } else {
    const auto state = parse_real(start->node().text);
    if (!state || *state != std::floor(*state))
      throw start->not_a("a state, a list of chances, or uniform");
    if (*state < 0 || *state >= static_cast<double>(states))
      throw start->error(fmt::format("there is no state {}; model {} has states 0 to {}", *state,
                                     in_quotes(name), states - 1));
    chances[static_cast<std::size_t>(*state)] = 1;
    described = Node::number(*state);
  }
  fields.note("start", std::move(described));
  return chances;
}

}  // namespace

std::vector<std::string> ModelListReader::keys() {
  std::vector<std::string> keys = file_keys();
  keys.insert(keys.end(), {"actions", "start"});
  return keys;
}

PopulationPtr ModelListReader::read(Fields& fields, const std::string& position,
                                    std::string& hashes) {
  const auto label = fields.find("label");
  if (label && trimmed(label->text()).empty()) throw label->not_a("a name");
  const std::string& group = label ? label->text() : position;

  std::vector<ModelPtr> models;
  if (fields.find("actions")) {
    for (const std::string& key : file_keys())
      if (const auto unused = fields.find(key))
        throw unused->error(
            "this key goes with tables, but actions gives the whole model; remove one of the two");
    models = {read_inline_model(fields, group, inputs_)};
  } else if (fields.find("transitions")) {
    models = read_file_models(fields, inputs_, hashes);
  } else {
    throw fields.value().error(
        "a tabular population needs the keys transitions and rewards, or actions");
  }

  std::vector<Origin> origins;
  std::map<std::uint32_t, std::uint32_t> start_by_states;
  for (const ModelPtr& model : models) {
    const std::uint32_t number =
        fields.value().blaming([&] { return list_model(model, fields, group); });
    const auto [start, is_new] = start_by_states.try_emplace(model->states);
    if (is_new)
      start->second = list_start(read_start(fields, model->states, list_.models[number]->name,
                                            inputs_.shared<ModelCache>().checks));
    origins.push_back({number, start->second});
  }
  return tabular_population(std::move(origins));
}

std::uint32_t ModelListReader::list_model(const ModelPtr& model, Fields& fields,
                                          const std::string& group) {
  // A label asks for a model of that name, though an earlier group has the same numbers.
  const bool is_labelled = fields.find("label").has_value();
  const ModelPtr wanted =
      model->name.empty() && is_labelled ? renamed(model, group, inputs_) : model;
  // Policies see the name, so a label that goes into it is part of the world.
  if (is_labelled && wanted != model) fields.note("label", Node::string(group));
  if (const auto listed = model_numbers_.find(wanted.get()); listed != model_numbers_.end())
    return listed->second;

  std::string name = model->name.empty() ? group : model->name;
  if (!model->name.empty() && names_.contains(name)) {
    name = group + "/" + name;
    if (is_labelled) fields.note("label", Node::string(group));
  }
  if (!names_.insert(name).second)
    throw BadInput("another model is named {}; give this group a label of its own",
                   in_quotes(name));
  if (names_.size() > limits::models)
    throw BadInput("the population is past the limit of {} models", with_commas(limits::models));
  const auto number = static_cast<std::uint32_t>(list_.models.size());
  list_.models.push_back(renamed(model, name, inputs_));
  model_numbers_.emplace(model.get(), number);
  model_numbers_.emplace(wanted.get(), number);
  return number;
}

std::uint32_t ModelListReader::list_start(std::vector<double> chances) {
  const auto [found, is_new] = start_numbers_.try_emplace(chances, list_.starts.size());
  if (is_new) list_.starts.push_back(std::move(chances));
  return found->second;
}

}  // namespace srmab
