#include "scenario/read_population.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "scenario/read_tabular.hpp"
#include "support/text.hpp"
#include "table/csv_table.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;
using Names = std::vector<std::string>;

constexpr double default_effect = 0.05;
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

// With only p01 and p11, the fourth of each row is NaN.
std::shared_ptr<const ProbabilityTable> load_table(const fs::path& file,
                                                   const ReadOptions& options) {
  const CsvTable csv = CsvTable::read(file, probability_columns + natural_columns, options);
  const auto has = [&](const std::string& name) { return csv.find(name).has_value(); };
  const bool complete =
      !has("p01") || std::any_of(probability_columns.begin(), probability_columns.end(), has);
  const Names& names = complete ? probability_columns : natural_columns;

  auto rows = std::make_shared<ProbabilityTable>(
      csv.rows(), std::array{0.0, 0.0, 0.0, std::numeric_limits<double>::quiet_NaN()});
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<double> column = csv.numbers_within(names[i], 0, 1);
    for (std::size_t row = 0; row < csv.rows(); ++row) (*rows)[row][i] = column[row];
  }
  if (rows->empty()) throw BadInput("{}: there are no rows", csv.name());
  return rows;
}

// What a group takes from the lists of groups around it.
struct Surroundings {
  double effect = default_effect;
  std::string position;  // as in 1.0; empty for the whole population
  bool has_arms = true;  // no weight is 0
};

class PopulationReader {
 public:
  PopulationReader(double initial_belief, Inputs& inputs, ModelList& models)
      : initial_belief_(initial_belief), inputs_(inputs), tabular_(inputs, models) {}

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
                               : type == "table"   ? table(fields, around.effect)
                               : type == "tabular" ? tabular(fields, around)
                                                   : parametric(fields, around.effect);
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

  static bool is_natural_only(const Value& group) { return group.find("p01") || group.find("p11"); }

  static Names keys_of(const std::string& type, const Value& value) {
    if (type == "uniform") return {"forward_share", "min_index_ratio"};
    if (type == "groups") return {"groups", "effect"};
    if (type.empty())
      return is_natural_only(value) ? natural_columns + Names{"effect"} : probability_columns;
    if (type == "tabular") return TabularReader::keys();
    Names keys{"file", "draw", "effect"};
    for (const ReadOption& option : read_options) keys.emplace_back(option.name);
    return keys;
  }

  PopulationPtr uniform(Fields& fields) {
    UniformFilter filter;
    filter.belief = initial_belief_;
    if (fields.find("forward_share")) filter.forward_share = fields.real("forward_share", 0, 1);
    if (!fields.find("min_index_ratio")) return uniform_population(filter);
    filter.min_index_ratio = fields.real("min_index_ratio", 0, 1e6);
    auto& made = inputs_.uniforms[fmt::format("{} {}", fields.resolved().flow(), initial_belief_)];
    if (!made)
      made = fields.need("min_index_ratio").blaming([&] { return uniform_population(filter); });
    return made;
  }

  static PopulationPtr parametric(Fields& fields, double effect) {
    const bool natural_only = is_natural_only(fields.value());
    const Names& names = natural_only ? natural_columns : probability_columns;
    std::array<Distribution, 4> row;
    for (std::size_t i = 0; i < names.size(); ++i) row[i] = read_distribution(fields, names[i]);
    return parametric_population(
        row, natural_only ? std::optional(fields.real("effect", 0, 1, effect)) : std::nullopt);
  }

  PopulationPtr table(Fields& fields, double effect) {
    const Value file = fields.need("file");
    std::string identity;
    const fs::path path = inputs_.input_file(file, identity);
    hashes_ += identity;
    fields.note("file", Node::string(file.text()));
    const bool in_order = fields.one_of("draw", {"random", "in_order"}) == "in_order";

    const ReadOptions options = read_table_options(fields, identity);
    auto& rows = inputs_.tables[identity];
    if (!rows) rows = file.blaming([&] { return load_table(path, options); });

    if (std::isnan(rows->front()[3]))
      return table_population(rows, in_order, fields.real("effect", 0, 1, effect));
    if (const auto unused = fields.find("effect"))
      throw unused->error(
          "the table has all four probabilities, so no effect is assumed; remove this key");
    return table_population(rows, in_order, std::nullopt);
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
      groups.push_back({weight, std::move(group.value)});
      group.description.set("weight", Node::number(groups.back().weight));
      described.children.push_back(std::move(group.description));
    }
    if (given && !a_tabular_group_.empty())
      throw given->error(
          "tabular models give every action's chances, so no effect is assumed; remove this key");
    std::erase_if(groups, [](const Group& group) { return group.weight == 0; });
    if (groups.empty()) throw fields.need("groups").error("every weight is 0");
    fields.note("groups", std::move(described));
    return mixed_population(std::move(groups));
  }

  double initial_belief_;
  Inputs& inputs_;
  TabularReader tabular_;
  std::string hashes_;
  std::string a_tabular_group_, a_two_state_group_;  // their keys, if there are any
};

}  // namespace

Resolved<PopulationPtr> read_population(const Value& value, double initial_belief, Inputs& inputs,
                                        ModelList& models) {
  return PopulationReader(initial_belief, inputs, models).read(value, {});
}

}  // namespace srmab
