#include "arms/reading/read_table.hpp"

#include <limits>
#include <map>

#include "support/text.hpp"

namespace srmab {
namespace {

TableDraw table_draw(Fields& fields, const Surroundings& around) {
  const std::string draw = fields.one_of("draw", {"random", "in_order", "shuffled", "same_row"});
  if (draw == "random" || draw == "in_order")
    return draw == "random" ? TableDraw::random : TableDraw::in_order;
  if (!around.position.empty())
    throw fields.need("draw").error(
        draw + " does not go within groups; use one table with a group_column");
  // With same_row, the world asks for arms by their rows in place of their ids.
  return draw == "shuffled" ? TableDraw::shuffled : TableDraw::in_order;
}

Names feature_names(Fields& fields) {
  Names names;
  const auto given = fields.find("features");
  if (!given) return names;
  Node list = Node::of_kind(Node::Kind::list);
  for (const Value& item : given->items()) {
    if (number_of(item.text(), names) < list.children.size())
      throw item.error(in_quotes(item.text()) + " is listed twice");
    list.children.push_back(Node::string(item.text()));
  }
  fields.note("features", std::move(list));
  return names;
}

void read_groups(const CsvTable& csv, std::size_t column, People& people) {
  std::map<std::string_view, std::uint32_t> numbers;
  for (std::size_t row = 0; row < csv.rows(); ++row) {
    const std::string_view name = trimmed(csv.cell(row, column));
    if (name.empty()) throw csv.error(row, column, "every arm needs a group");
    const auto [place, is_new] = numbers.emplace(name, numbers.size());
    if (is_new) people.group_names.emplace_back(name);
    people.groups.push_back(place->second);
  }
}

void read_people(const CsvTable& csv, const std::string& group_column, const Names& features,
                 People& people) {
  people.rows = csv.rows();
  if (people.rows == 0) throw BadInput("{}: there are no rows", csv.name());
  if (!group_column.empty()) read_groups(csv, csv.column(group_column), people);
  constexpr double largest = std::numeric_limits<double>::max();
  for (const std::string& name : features)
    people.features.push_back(csv.numbers_within(name, -largest, largest));
}

struct LoadedTables {
  std::map<std::string, std::shared_ptr<const People>> by_identity;
};

}  // namespace

Names table_keys() {
  Names keys{"file", "draw", "group_column", "features"};
  for (const ReadOption& option : read_options) keys.emplace_back(option.name);
  return keys;
}

TableRows read_table(Fields& fields, const Surroundings& around, ArmsReading& reading,
                     Names key_columns,
                     const std::function<std::shared_ptr<People>(const CsvTable&)>& load) {
  const Value file = fields.need("file");
  std::string identity;
  const fs::path path = reading.inputs.input_file(file, identity);
  reading.hashes += identity;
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
  if (key_columns.empty()) key_columns = group_column ? features + Names{grouping} : features;
  if (key_columns.empty())
    throw fields.value().error(
        "nothing would be read from this table; list its features, or give a group_column");
  auto& people = reading.inputs.shared<LoadedTables>()
                     .by_identity[joined(Names{identity, grouping} + features + key_columns, "\n")];
  if (!people)
    people = file.blaming([&] {
      const CsvTable csv = CsvTable::read(path, key_columns, options);
      auto loaded = load(csv);
      read_people(csv, grouping, features, *loaded);
      return loaded;
    });
  if (around.position.empty())
    reading.table = {path, key_columns, options, identity, fields.resolved().find("draw")->text};
  if (group_column) reading.groups = people->group_names;
  TableRows rows{people, draw, {}};
  for (const std::string& name : features)
    rows.feature_places.push_back(number_of(name, reading.features));
  return rows;
}

}  // namespace srmab
