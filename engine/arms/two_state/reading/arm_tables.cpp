#include "arms/two_state/reading/arm_tables.hpp"

#include <algorithm>
#include <map>
#include <set>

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

// As many rows for one value as for the other, and by some other column one of each for every arm.
bool has_a_row_for_each_action(const CsvTable& csv, std::size_t action) {
  std::map<std::string_view, std::size_t> counts;
  for (std::size_t row = 0; row < csv.rows(); ++row) ++counts[csv.cell(row, action)];
  if (counts.size() != 2 || 2 * counts.begin()->second != csv.rows()) return false;
  if (csv.rows() == 2 && csv.find("action") == action) return true;
  for (std::size_t arm = 0; arm < csv.columns(); ++arm) {
    std::set<std::string_view> arms;
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (std::size_t row = 0; row < csv.rows(); ++row) {
      arms.insert(csv.cell(row, arm));
      pairs.emplace(csv.cell(row, arm), csv.cell(row, action));
    }
    const bool is_chance = lowercase(csv.heading(arm)).starts_with("p0") ||
                           lowercase(csv.heading(arm)).starts_with("p1");
    if (!is_chance && pairs.size() == csv.rows() && 2 * arms.size() == csv.rows()) return true;
  }
  return false;
}

// For a table with p01 and p11, whose measured effect of a call an assumed one would replace.
std::string look_for_effect(const CsvTable& csv) {
  static const std::set<std::string> actions{"a",      "act",     "action",       "active",
                                             "call",   "called",  "intervention", "pull",
                                             "pulled", "treated", "treatment"};
  const std::string advice = "give each arm one row, with " + joined(probability_columns, ", ");
  std::vector<std::string> unread;
  for (std::size_t column = 0; column < csv.columns(); ++column) {
    const std::string name = lowercase(trimmed(csv.heading(column)));
    const bool is_action = actions.contains(name) || name.starts_with("action");
    if (is_action && has_a_row_for_each_action(csv, column))
      throw csv.error(
          0, column,
          "each arm has a row for each action, and these would be taken for different arms; " +
              advice);
    const bool is_rate =
        name.find("p01") != std::string::npos || name.find("p11") != std::string::npos;
    if (is_action || (is_rate && name.size() > 3 && !name.starts_with("told")))
      unread.push_back(in_quotes(csv.heading(column)));
  }
  if (unread.empty()) return "";
  return fmt::format("{}: p01 and p11 are read, but not {}; to use a measured effect, {}",
                     fs::path(csv.name()).filename().string(), joined(unread, ", "), advice);
}

}  // namespace

const std::vector<std::string>& told_columns() {
  static const std::vector<std::string> names{"told_p01_passive", "told_p11_passive",
                                              "told_p01_active", "told_p11_active"};
  return names;
}

LoadedArms load_arms(const CsvTable& csv) {
  const auto has = [&](const std::string& name) { return csv.find(name).has_value(); };

  LoadedArms arms;
  arms.is_natural_only = has("p01") && std::ranges::none_of(probability_columns, has);
  arms.chances = chances_in(
      csv, arms.is_natural_only ? std::vector<std::string>{"p01", "p11"} : probability_columns);
  if (arms.is_natural_only) arms.unread_effect = look_for_effect(csv);
  try {
    arms.told = chances_in(csv, told_columns());
  } catch (const BadInput& problem) {  // which matters only to a scenario that uses them
    arms.told_problem = problem.what();
  }
  return arms;
}

}  // namespace srmab
