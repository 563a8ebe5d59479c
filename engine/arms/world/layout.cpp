#include "arms/world/layout.hpp"

#include <set>

#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

void check_costs(std::span<const double> costs) {
  if (costs.size() < 2 || costs.size() > limits::actions)
    throw BadInput("costs lists {}, and a world has from 2 to {}", counted(costs.size(), "action"),
                   limits::actions);
  if (costs[0] != 0)
    throw BadInput("the first of costs is {}, but action 0 is passive and costs 0", costs[0]);
  for (const double cost : costs)
    if (!(cost >= 0 && cost <= limits::cost))
      throw BadInput("costs has {}; each must be from 0 to {}", cost, limits::cost);
}

Column checked_field(const srmab_column* field) {
  if (field == nullptr || field->name == nullptr || *field->name == '\0')
    throw BadInput("a field has no name");
  if (field->element < SRMAB_FLOAT64 || field->element > SRMAB_BOOL8)
    throw BadInput("the field {} has an unknown type", in_quotes(field->name));
  Column column{.name = field->name,
                .element = static_cast<srmab_element>(field->element),
                .shown = field->hidden != 0 ? Column::Shown::never : Column::Shown::truly,
                .shape = {field->shape, field->shape + field->dimensions}};
  double items = 1;
  for (const std::size_t length : column.shape) items *= static_cast<double>(length);
  if (items < 1 || items > limits::field_numbers)
    throw BadInput("the field {} has {} numbers, and may have from 1 to {}", in_quotes(field->name),
                   items, with_commas(limits::field_numbers));
  return column;
}

std::vector<Column> checked_fields(std::span<const srmab_column* const> declared,
                                   const NameList& features) {
  if (declared.size() > limits::fields)
    throw BadInput("its State has {} fields, past the limit of {}", declared.size(),
                   limits::fields);
  std::set<std::string> taken(given_columns.begin(), given_columns.end());
  const std::set<std::string> feature_names(features.data(), features.data() + features.size());
  std::vector<Column> fields;
  std::size_t numbers = 0;
  for (const srmab_column* each : declared) {
    const Column& field = fields.emplace_back(checked_field(each));
    if (feature_names.contains(field.name))
      throw BadInput("{} names both a field and one of population.features; rename one",
                     in_quotes(field.name));
    if (!taken.insert(field.name).second)
      throw BadInput("every arm has a column {} already; rename the field", in_quotes(field.name));
    numbers += field.items();
  }
  if (numbers > limits::field_numbers)
    throw BadInput("its State has {} numbers, past the limit of {}", with_commas(numbers),
                   with_commas(limits::field_numbers));
  return fields;
}

}  // namespace

Layout Layout::of(const Configuration& plugin, const NameList& features) try {
  const srmab_world_layout given = plugin.world_layout();
  const std::span costs(given.cost, given.actions);
  check_costs(costs);
  return {checked_fields({given.fields, given.field_count}, features), costs};
} catch (const BadInput& problem) {
  throw BadInput("the {}: {}", plugin.plugin().title(), problem.what());
}

}  // namespace srmab
