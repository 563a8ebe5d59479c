#include "scenario/read_population.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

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

class PopulationReader {
 public:
  PopulationReader(double initial_belief, Inputs& inputs)
      : initial_belief_(initial_belief), inputs_(inputs) {}

  // `extra_keys` belong to the caller; `effect` is the default from an enclosing list of groups.
  Resolved<PopulationPtr> read(const Value& value, const Names& extra_keys, double effect) {
    const Names common = Names{"type", "label"} + extra_keys;
    const bool is_plain_group = !extra_keys.empty() && value.is(Kind::map) && !value.find("type");
    const std::string type =
        is_plain_group ? "" : type_of(value).one_of({"uniform", "groups", "table"});

    Fields fields(value, common + keys_of(type, value));
    if (!type.empty()) fields.note("type", Node::string(type));
    PopulationPtr population = type == "uniform"  ? uniform(fields)
                               : type == "groups" ? groups(fields, effect)
                               : type == "table"  ? table(fields, effect)
                                                  : parametric(fields, effect);
    return {std::move(population), fields.resolved(), hashes_};
  }

 private:
  static bool is_natural_only(const Value& group) { return group.find("p01") || group.find("p11"); }

  static Names keys_of(const std::string& type, const Value& value) {
    if (type == "uniform") return {"forward_share", "min_index_ratio"};
    if (type == "groups") return {"groups", "effect"};
    if (type.empty())
      return is_natural_only(value) ? natural_columns + Names{"effect"} : probability_columns;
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

    ReadOptions options;
    for (const ReadOption& option : read_options) {
      std::string& setting = options.*option.value;
      if (const auto given = fields.find(option.name)) {
        setting =
            option.choices != nullptr ? given->one_of(split(option.choices, '|')) : given->text();
        fields.note(option.name, Node::string(setting));
      }
      identity += " " + setting;
    }
    auto& rows = inputs_.tables[identity];
    if (!rows) rows = file.blaming([&] { return load_table(path, options); });

    if (std::isnan(rows->front()[3]))
      return table_population(rows, in_order, fields.real("effect", 0, 1, effect));
    if (const auto unused = fields.find("effect"))
      throw unused->error(
          "the table has all four probabilities, so no effect is assumed; remove this key");
    return table_population(rows, in_order, std::nullopt);
  }

  PopulationPtr groups(Fields& fields, double effect) {
    if (const auto given = fields.find("effect")) effect = given->real(0, 1);
    std::vector<Group> groups;
    Node described = Node::of_kind(Kind::list);
    for (const Value& item : fields.need("groups").items()) {
      Resolved<PopulationPtr> group = read(item, {"weight"}, effect);
      const auto weight = item.find("weight");
      groups.push_back({weight ? weight->real(0, 1e15) : 1, std::move(group.value)});
      group.description.set("weight", Node::number(groups.back().weight));
      described.children.push_back(std::move(group.description));
    }
    std::erase_if(groups, [](const Group& group) { return group.weight == 0; });
    if (groups.empty()) throw fields.need("groups").error("every weight is 0");
    fields.note("groups", std::move(described));
    return mixed_population(std::move(groups));
  }

  double initial_belief_;
  Inputs& inputs_;
  std::string hashes_;
};

}  // namespace

Resolved<PopulationPtr> read_population(const Value& value, double initial_belief, Inputs& inputs) {
  return PopulationReader(initial_belief, inputs).read(value, {}, default_effect);
}

}  // namespace srmab
