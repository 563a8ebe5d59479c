#include "scenario/read_population.hpp"

#include <algorithm>

#include "population/assumed_effect.hpp"
#include "scenario/read_tabular.hpp"
#include "support/text.hpp"
#include "table/csv_table.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;
using Names = std::vector<std::string>;

const Names natural_columns{"p01", "p11"};

Names operator+(Names a, const Names& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Distribution read_distribution(Fields& parent, const std::string& key) {
  const Value value = parent.need(key);
  if (!value.is(Kind::map)) return {Distribution::Shape::fixed, parent.real(key, 0, 1)};

  Distribution result;
  const bool is_beta = value.find("alpha") || value.find("beta");
  Fields fields(value, is_beta ? Names{"alpha", "beta"} : Names{"min", "max"});
  if (is_beta) {
    result = {Distribution::Shape::beta, fields.real("alpha", 1e-9, 1e9),
              fields.real("beta", 1e-9, 1e9)};
  } else {
    const double min = fields.real("min", 0, 1);
    result = {Distribution::Shape::uniform, min, fields.real("max", min, 1)};
  }
  parent.note(key, fields.resolved());
  return result;
}

// Adds the name unless it is there.
std::uint32_t number_of(const std::string& name, Names& names) {
  const auto place = static_cast<std::uint32_t>(std::ranges::find(names, name) - names.begin());
  if (place == names.size()) names.push_back(name);
  return place;
}

// What a group takes from the lists of groups around it.
struct Surroundings {
  double effect = default_effect;
  std::string position;  // as in 1.0; empty for the whole population
  bool has_arms = true;  // no weight is 0
};

class PopulationReader {
 public:
  PopulationReader(std::optional<double> initial_belief, Inputs& inputs, Census& census)
      : initial_belief_(initial_belief),
        inputs_(inputs),
        census_(census),
        tabular_(inputs, census.models) {}

  Resolved<PopulationPtr> read(const Value& value, const Surroundings& around) {
    const bool is_group = !around.position.empty();
    const Names common = is_group ? Names{"type", "label", "weight"} : Names{"type", "label"};
    const bool is_plain_group = is_group && value.is(Kind::map) && !value.find("type");
    if (is_plain_group && (value.find("actions") || value.find("transitions")))
      throw value.error("the key 'type' is missing; add type: tabular");
    const std::string type =
        is_plain_group ? "" : type_of(value).one_of({"uniform", "groups", "table", "tabular"});

    Fields fields(value, common + keys_of(type, value));
    if (!type.empty()) fields.note("type", Node::string(type));
    if (type != "groups") keep_to_one_kind(value, type == "tabular");
    PopulationPtr population = type == "uniform"   ? uniform(fields)
                               : type == "groups"  ? groups(fields, around)
                               : type == "table"   ? table(fields, around)
                               : type == "tabular" ? tabular(fields, around)
                                                   : parametric(fields, around);
    if (type == "uniform")
      lacks_told(value.path() + " is uniform, and has no told_ values", around);
    const auto label = value.find("label");
    if (!is_group && census_.groups.empty())
      census_.groups = {label && label->is(Kind::scalar) ? label->text() : "all"};
    return {std::move(population), fields.resolved(), hashes_};
  }

 private:
  void keep_to_one_kind(const Value& group, bool is_tabular) {
    (is_tabular ? a_tabular_group_ : a_two_state_group_) = group.path();
    if (!a_tabular_group_.empty() && !a_two_state_group_.empty())
      throw group.error(
          fmt::format("{} is tabular and {} has two-state arms, and the two kinds do not mix; "
                      "write both as tabular",
                      a_tabular_group_, a_two_state_group_));
  }

  void lacks_told(const std::string& problem, const Surroundings& around) {
    if (around.has_arms && census_.told_problem.empty()) census_.told_problem = problem;
  }

  double assumed_effect(Fields& fields, const Surroundings& around) {
    if (around.has_arms)
      number_of(
          "the effect of a call is assumed, not measured, for arms with only p01 and p11: "
          "their benefit follows from the population's effect, and is no finding",
          census_.warnings);
    return fields.real("effect", 0, 1, around.effect);
  }

  static bool is_natural_only(const Value& group) { return group.find("p01") || group.find("p11"); }

  static Names keys_of(const std::string& type, const Value& value) {
    if (type == "uniform") return {"forward_share", "min_index_ratio"};
    if (type == "groups") return {"groups", "draw", "effect"};
    if (type.empty())
      return (is_natural_only(value) ? natural_columns + Names{"effect"} : probability_columns) +
             told_columns();
    if (type == "tabular") return TabularReader::keys();
    Names keys{"file", "draw", "effect", "group_column", "features"};
    for (const ReadOption& option : read_options) keys.emplace_back(option.name);
    return keys;
  }

  PopulationPtr uniform(Fields& fields) {
    UniformFilter filter;
    if (fields.find("forward_share")) filter.forward_share = fields.real("forward_share", 0, 1);
    if (!fields.find("min_index_ratio")) return uniform_population(filter);
    if (!initial_belief_)
      throw fields.need("min_index_ratio")
          .error("this is a ratio at one belief, so it does not go with initial_belief: resting");
    filter.belief = *initial_belief_;
    filter.min_index_ratio = fields.real("min_index_ratio", 0, 1e6);
    auto& made = inputs_.uniforms[fmt::format("{} {}", fields.resolved().flow(), filter.belief)];
    if (!made)
      made = fields.need("min_index_ratio").blaming([&] { return uniform_population(filter); });
    return made;
  }

  PopulationPtr parametric(Fields& fields, const Surroundings& around) {
    const auto read_all = [&](const Names& names) {
      FourDistributions four;
      for (std::size_t i = 0; i < names.size(); ++i) four[i] = read_distribution(fields, names[i]);
      return four;
    };
    const bool natural_only = is_natural_only(fields.value());
    const FourDistributions truth = read_all(natural_only ? natural_columns : probability_columns);
    const auto effect = natural_only ? std::optional(assumed_effect(fields, around)) : std::nullopt;
    const bool has_told = std::ranges::any_of(
        told_columns(), [&](const std::string& key) { return fields.find(key).has_value(); });
    inputs_.has_told_values = inputs_.has_told_values || has_told;
    if (!has_told) lacks_told(fields.value().path() + " has no told_p01_passive and so on", around);
    return parametric_population(truth, effect,
                                 has_told ? read_all(told_columns()) : FourDistributions{});
  }

  static TableDraw table_draw(Fields& fields, const Surroundings& around) {
    const std::string draw = fields.one_of("draw", {"random", "in_order", "shuffled", "same_row"});
    if (draw == "random" || draw == "in_order")
      return draw == "random" ? TableDraw::random : TableDraw::in_order;
    if (!around.position.empty())
      throw fields.need("draw").error(
          draw + " does not go within groups; use one table with a group_column");
    // With same_row, the world asks for arms by their rows in place of their ids.
    return draw == "shuffled" ? TableDraw::shuffled : TableDraw::in_order;
  }

  static Names feature_names(Fields& fields) {
    Names names;
    const auto given = fields.find("features");
    if (!given) return names;
    Node list = Node::of_kind(Kind::list);
    for (const Value& item : given->items()) {
      if (number_of(item.text(), names) < list.children.size())
        throw item.error(in_quotes(item.text()) + " is listed twice");
      list.children.push_back(Node::string(item.text()));
    }
    fields.note("features", std::move(list));
    return names;
  }

  PopulationPtr table(Fields& fields, const Surroundings& around) {
    const Value file = fields.need("file");
    std::string identity;
    const fs::path path = inputs_.input_file(file, identity);
    hashes_ += identity;
    fields.note("file", Node::string(file.text()));
    const TableDraw draw = table_draw(fields, around);
    const Names features = feature_names(fields);
    const auto group_column = fields.find("group_column");
    if (group_column && !around.position.empty())
      throw group_column->error(
          "this does not go within groups, which name the arms' groups themselves");
    if (group_column) fields.note("group_column", Node::string(group_column->text()));
    const std::string grouping = group_column ? group_column->text() : "";

    const ReadOptions options = read_table_options(fields, identity);
    auto& arms = inputs_.tables[joined(Names{identity, grouping} + features, "\n")];
    if (!arms)
      arms = file.blaming([&] {
        return std::make_shared<LoadedArms>(load_arms(path, options, grouping, features));
      });
    if (around.position.empty())
      census_.table = {path, options, identity, fields.resolved().find("draw")->text};
    if (group_column) census_.groups = arms->group_names;
    inputs_.has_told_values = inputs_.has_told_values || !arms->told.empty();
    if (arms->told.empty()) lacks_told(arms->told_problem, around);
    std::vector<std::size_t> places;
    for (const std::string& name : features) places.push_back(number_of(name, census_.features));

    if (arms->is_natural_only) {
      if (!arms->unread_effect.empty() && around.has_arms)
        number_of(arms->unread_effect, census_.warnings);
      return table_population(arms, draw, assumed_effect(fields, around), places);
    }
    if (const auto unused = fields.find("effect"))
      throw unused->error(
          "the table has all four probabilities, so no effect is assumed; remove this key");
    return table_population(arms, draw, std::nullopt, places);
  }

  PopulationPtr tabular(Fields& fields, const Surroundings& around) {
    const std::string position = around.position.empty() ? "0" : around.position;
    if (around.has_arms) return tabular_.read(fields, position, hashes_);
    ModelList unused;
    return TabularReader(inputs_, unused).read(fields, position, hashes_);
  }

  PopulationPtr groups(Fields& fields, const Surroundings& around) {
    const auto given = fields.find("effect");
    const double effect = given ? given->real(0, 1) : around.effect;
    const std::string prefix = around.position.empty() ? "" : around.position + ".";
    std::vector<Group> groups;
    Node described = Node::of_kind(Kind::list);
    for (const Value& item : fields.need("groups").items()) {
      const auto written = item.find("weight");
      const double weight = written ? written->real(0, 1e15) : 1;
      Resolved<PopulationPtr> group = read(
          item, {effect, prefix + std::to_string(groups.size()), around.has_arms && weight > 0});
      const auto label = item.find("label");
      const std::string name = label && label->is(Kind::scalar) && !trimmed(label->text()).empty()
                                   ? label->text()
                                   : std::to_string(groups.size());
      // Arms carry the outermost group.
      const bool is_carried = around.position.empty() && weight > 0;
      groups.push_back(
          {weight, std::move(group.value), is_carried ? number_of(name, census_.groups) : 0});
      if (label) group.description.set("label", Node::string(name));
      group.description.set("weight", Node::number(groups.back().weight));
      described.children.push_back(std::move(group.description));
    }
    if (given && !a_tabular_group_.empty())
      throw given->error(
          "tabular models give every action's chances, so no effect is assumed; remove this key");
    std::erase_if(groups, [](const Group& group) { return group.weight == 0; });
    if (groups.empty()) throw fields.need("groups").error("every weight is 0");
    fields.note("groups", std::move(described));
    const bool in_proportion =
        fields.one_of("draw", {"random", "in_proportion"}) == "in_proportion";
    if (in_proportion && !around.position.empty())
      throw fields.need("draw").error(
          "in_proportion does not go within groups, but only in the outermost");
    return mixed_population(std::move(groups), in_proportion);
  }

  std::optional<double> initial_belief_;
  Inputs& inputs_;
  Census& census_;
  TabularReader tabular_;
  std::string hashes_;
  std::string a_tabular_group_, a_two_state_group_;  // their keys, if there are any
};

}  // namespace

Resolved<PopulationPtr> read_population(const Value& value, std::optional<double> initial_belief,
                                        Inputs& inputs, Census& census) {
  return PopulationReader(initial_belief, inputs, census).read(value, {});
}

}  // namespace srmab
