#include "scenario/arm_tables.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "support/text.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

std::vector<FourChances> chances_in(const CsvTable& csv, const std::vector<std::string>& names) {
  std::vector<FourChances> rows(csv.rows());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<double> column = csv.numbers_within(names[i], 0, 1);
    for (std::size_t row = 0; row < csv.rows(); ++row) rows[row][i] = column[row];
  }
  return rows;
}

void read_groups(const CsvTable& csv, std::size_t column, LoadedArms& arms) {
  std::map<std::string_view, std::uint32_t> numbers;
  for (std::size_t row = 0; row < csv.rows(); ++row) {
    const std::string_view name = trimmed(csv.cell(row, column));
    if (name.empty()) throw csv.error(row, column, "every arm needs a group");
    const auto [place, is_new] = numbers.emplace(name, numbers.size());
    if (is_new) arms.group_names.emplace_back(name);
    arms.groups.push_back(place->second);
  }
}

}  // namespace

const std::vector<std::string>& told_columns() {
  static const std::vector<std::string> names{"told_p01_passive", "told_p11_passive",
                                              "told_p01_active", "told_p11_active"};
  return names;
}

LoadedArms load_arms(const fs::path& file, const ReadOptions& options,
                     const std::string& group_column, const std::vector<std::string>& features) {
  std::vector<std::string> expected = probability_columns;
  expected.insert(expected.end(), {"p01", "p11"});
  const CsvTable csv = CsvTable::read(file, expected, options);
  const auto has = [&](const std::string& name) { return csv.find(name).has_value(); };

  LoadedArms arms;
  arms.is_natural_only = has("p01") && std::ranges::none_of(probability_columns, has);
  arms.rows = chances_in(
      csv, arms.is_natural_only ? std::vector<std::string>{"p01", "p11"} : probability_columns);
  if (arms.rows.empty()) throw BadInput("{}: there are no rows", csv.name());
  if (!group_column.empty()) read_groups(csv, csv.column(group_column), arms);
  constexpr double largest = std::numeric_limits<double>::max();
  for (const std::string& name : features)
    arms.features.push_back(csv.numbers_within(name, -largest, largest));
  try {
    arms.told = chances_in(csv, told_columns());
  } catch (const BadInput& problem) {  // which matters only to a scenario that uses them
    arms.told_problem = problem.what();
  }
  return arms;
}

}  // namespace srmab
