#include "simulation/facts.hpp"

#include <srmab/column_handle.hpp>

namespace srmab {
namespace {

// `stored` is the place of the true column or of its told copy.
Fact item_fact(const Columns& columns, std::size_t place, std::size_t stored, std::size_t item) {
  const Column& column = columns.own()[place];
  const ColumnHandle handle(*columns.abi()[Columns::first_own + place], 0);
  return {column.shape.empty() ? column.name : column.name + "[" + std::to_string(item) + "]",
          false, [&column, handle, stored, item](const ArmDay& arm) -> Fact::Value {
            const ArmColumn& kept = arm.arms.own_columns[stored];
            const srmab_cells cells{kept.row(arm.arms.first), kept.width};
            const double value = handle.read(&cells, arm.row, item);
            if (column.labels.size() == 0) return value;
            return column.labels[static_cast<std::size_t>(value)];
          }};
}

}  // namespace

std::vector<Fact> column_facts(const Columns& columns) {
  std::vector<Fact> facts;
  for (std::size_t place = 0; place < columns.own().size(); ++place)
    if (const Column& column = columns.own()[place]; column.is_traced)
      for (std::size_t item = 0; item < column.items(); ++item)
        facts.push_back(item_fact(columns, place, place, item));
  return facts;
}

Fact true_fact(const Columns& columns, std::string_view name) {
  const std::size_t place = columns.place_of(name);
  return item_fact(columns, place, place, 0);
}

Fact told_fact(const Columns& columns, std::string_view name) {
  const std::size_t place = columns.place_of(name);
  return item_fact(columns, place, columns.told_place(place), 0);
}

Fact action_fact() {
  return {"action", true, [](const ArmDay& arm) { return static_cast<double>(arm.action); }};
}

Fact reward_fact() {
  return {"reward", true, [](const ArmDay& arm) { return arm.reward; }};
}

}  // namespace srmab
