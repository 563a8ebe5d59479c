#include "arms/two_state/reading/read_chances.hpp"

#include "arms/reading/read_table.hpp"
#include "arms/two_state/reading/arm_tables.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

const Names natural_columns{"p01", "p11"};

struct FilteredUniforms {
  std::map<std::string, PopulationPtr> by_filter;
};

Distribution read_distribution(Fields& parent, const std::string& key) {
  const Value value = parent.need(key);
  if (!value.is(Node::Kind::map)) return {Distribution::Shape::fixed, parent.real(key, 0, 1)};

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

bool is_natural_only(const Value& group) { return group.find("p01") || group.find("p11"); }

// That of the innermost list of groups that has one.
double inherited_effect(const Surroundings& around) {
  double effect = default_effect;
  for (const Value& list : around.lists)
    if (const auto given = list.find("effect")) effect = given->real(0, 1);
  return effect;
}

}  // namespace

Names ChancesReader::keys_of(const std::string& type, const Value& group) {
  if (type == "uniform") return {"forward_share", "min_index_ratio"};
  if (type == "groups") return {"effect"};
  if (type == "table") return table_keys() + Names{"effect"};
  return (is_natural_only(group) ? natural_columns + Names{"effect"} : probability_columns) +
         told_columns();
}

PopulationPtr ChancesReader::read(const std::string& type, Fields& fields,
                                  const Surroundings& around) {
  inherited_effect(around);  // which must be sound even where it is not used
  if (type.empty()) return parametric(fields, around);
  if (type == "table") return table(fields, around);
  lacks_told(fields.value().path() + " is uniform, and has no told_ values", around);
  return uniform(fields);
}

void ChancesReader::lacks_told(const std::string& problem, const Surroundings& around) {
  if (around.has_arms && told_problem_.empty()) told_problem_ = problem;
}

double ChancesReader::assumed_effect(Fields& fields, const Surroundings& around) {
  if (around.has_arms)
    number_of(
        "the effect of a call is assumed, not measured, for arms with only p01 and p11: "
        "their benefit follows from the population's effect, and is no finding",
        reading_.world.warnings);
  return fields.real("effect", 0, 1, inherited_effect(around));
}

PopulationPtr ChancesReader::uniform(Fields& fields) {
  UniformFilter filter;
  if (fields.find("forward_share")) filter.forward_share = fields.real("forward_share", 0, 1);
  if (!fields.find("min_index_ratio")) return uniform_population(filter);
  if (!initial_belief_)
    throw fields.need("min_index_ratio")
        .error("this is a ratio at one belief, so it does not go with initial_belief: resting");
  filter.belief = *initial_belief_;
  filter.min_index_ratio = fields.real("min_index_ratio", 0, 1e6);
  auto& made = reading_.inputs.shared<FilteredUniforms>()
                   .by_filter[fmt::format("{} {}", fields.resolved().flow(), filter.belief)];
  if (!made)
    made = fields.need("min_index_ratio").blaming([&] { return uniform_population(filter); });
  return made;
}

PopulationPtr ChancesReader::parametric(Fields& fields, const Surroundings& around) {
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
  if (has_told) reading_.inputs.is_used.try_emplace(unused_told_values);
  if (!has_told) lacks_told(fields.value().path() + " has no told_p01_passive and so on", around);
  return parametric_population(truth, effect,
                               has_told ? read_all(told_columns()) : FourDistributions{});
}

PopulationPtr ChancesReader::table(Fields& fields, const Surroundings& around) {
  const TableRows rows =
      read_table(fields, around, reading_, probability_columns + natural_columns,
                 [](const CsvTable& csv) { return std::make_shared<LoadedArms>(load_arms(csv)); });
  const auto arms = std::static_pointer_cast<const LoadedArms>(rows.people);
  if (arms->told.empty())
    lacks_told(arms->told_problem, around);
  else
    reading_.inputs.is_used.try_emplace(unused_told_values);

  if (arms->is_natural_only) {
    if (!arms->unread_effect.empty() && around.has_arms)
      number_of(arms->unread_effect, reading_.world.warnings);
    return table_population(arms, rows, assumed_effect(fields, around));
  }
  if (const auto unused = fields.find("effect"))
    throw unused->error(
        "the table has all four probabilities, so no effect is assumed; remove this key");
  return table_population(arms, rows, std::nullopt);
}

}  // namespace srmab
