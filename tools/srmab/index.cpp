#include <srmab/index.h>

#include <algorithm>
#include <cmath>
#include <srmab/detail/errors.hpp>

#include "experiment/parallel/thread_pool.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "table/csv_writer.hpp"
#include "table/probability_columns.hpp"
#include "tools/srmab/index_of_models.hpp"
#include "tools/srmab/shared_options.hpp"
#include "vector/arm_columns.hpp"

namespace srmab {
namespace {

using IndexColumn = std::vector<double>;

// In the order of srmab_index_kind.
const std::vector<std::string> index_names{"myopic", "infinite", "linear", "logistic", "exact"};

std::vector<std::string> input_names() {
  std::vector<std::string> names = probability_columns;
  names.insert(names.end(), {"belief", "horizon"});
  return names;
}

std::string flag_of(const std::string& name) { return replaced(name, "_", "-"); }

// Flags make a table of one row, so that both ways in share the rest.
CsvTable table_from(const Arguments& arguments) {
  const std::vector<std::string> names = input_names();
  if (!arguments.operands.empty()) {
    for (const std::string& name : names)
      if (arguments.has(flag_of(name)))
        throw BadInput("give either a file or --{}, not both", flag_of(name));
    return CsvTable::read(arguments.operands.front(), names, read_table_options(arguments));
  }
  if (arguments.flags.empty())
    throw BadInput("give a CSV file of arms, or one arm by flags; see srmab index --help");
  std::vector<std::string> cells(names.size());
  for (std::size_t i = 0; i < names.size(); ++i)
    cells[i] = names[i] == "horizon"
                   ? std::to_string(arguments.integer(names[i], 0, limits::lifetime))
                   : fmt::format("{}", arguments.real(flag_of(names[i]), 0, 1));
  return {joined(names, ",") + "\n" + joined(cells, ","), "the flags", names, {}};
}

// The columns that we read, by name.
std::map<std::string, IndexColumn> read_inputs(const CsvTable& table, double default_discount) {
  std::map<std::string, IndexColumn> inputs;
  for (const std::string& name : input_names())
    inputs[name] = table.numbers_within(name, 0, name == "horizon" ? limits::lifetime : 1);
  const auto discount_column = table.find("discount");
  IndexColumn& discounts = inputs["discount"] = discount_column
                                                    ? table.numbers(*discount_column)
                                                    : IndexColumn(table.rows(), default_discount);
  const IndexColumn& horizons = inputs["horizon"];
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (horizons[row] != std::floor(horizons[row]))
      throw table.error(row, table.column("horizon"), "it is not a whole number of days");
    if (std::isnan(discounts[row])) discounts[row] = default_discount;
    if (discounts[row] < 0 || discounts[row] > 1)
      throw table.error(row, table.column("discount"), "it is not between 0 and 1");
  }
  return inputs;
}

std::vector<IndexColumn> compute(const std::map<std::string, IndexColumn>& inputs,
                                 srmab_model model, const srmab_workers& workers) {
  const IndexColumn &discounts = inputs.at("discount"), &days = inputs.at("horizon");
  const std::vector<std::int32_t> horizons(days.begin(), days.end());
  const auto p = [&](std::size_t i) { return inputs.at(probability_columns[i]).data(); };
  const srmab_arms arms{days.size(),    p(0), p(1), p(2), p(3), inputs.at("belief").data(),
                        horizons.data()};

  std::map<double, std::vector<std::uint32_t>> rows_by_discount;
  for (std::uint32_t row = 0; row < arms.count; ++row)
    rows_by_discount[discounts[row]].push_back(row);
  std::vector<IndexColumn> indices(index_names.size(), IndexColumn(arms.count));
  GatheredArms gathered;
  for (const auto& [discount, rows] : rows_by_discount) {
    model.discount = discount;
    const srmab_arms some = gathered.gather(arms, rows);
    IndexColumn values(rows.size());
    for (std::size_t kind = 0; kind < indices.size(); ++kind) {
      detail::throw_if(
          srmab_index(static_cast<std::int32_t>(kind), &some, model, &workers, values.data()));
      for (std::size_t i = 0; i < rows.size(); ++i) indices[kind][rows[i]] = values[i];
    }
  }
  return indices;
}

void print(const CsvTable& table, const std::map<std::string, IndexColumn>& inputs,
           const std::vector<IndexColumn>& indices) {
  CsvWriter csv(write_output);
  std::vector<std::pair<std::size_t, const IndexColumn*>> echoed;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    const auto is_here = [&](const std::string& name) { return table.find(name) == column; };
    if (table.heading(column).empty() ||
        std::any_of(index_names.begin(), index_names.end(), is_here))
      continue;
    const auto input = std::find_if(inputs.begin(), inputs.end(),
                                    [&](const auto& each) { return is_here(each.first); });
    csv.text(input != inputs.end() ? input->first : table.heading(column));
    echoed.emplace_back(column, input != inputs.end() ? &input->second : nullptr);
  }
  csv.texts(index_names).end_row();
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const auto& [column, numbers] : echoed)
      numbers != nullptr ? csv.real((*numbers)[row]) : csv.text(table.cell(row, column));
    for (const IndexColumn& index : indices) csv.rounded(index[row]);
    csv.end_row();
  }
  csv.flush();
}

void refuse_two_state_input(const Arguments& arguments) {
  if (!arguments.operands.empty())
    throw BadInput("give either a file of arms or --transitions and --rewards, not both");
  std::vector<std::string> names = probability_columns;
  names.insert(names.end(), {"belief", "observation"});
  for (const std::string& name : names)
    if (arguments.has(flag_of(name)))
      throw BadInput("--{} is for two-state arms, and does not go with --transitions and --rewards",
                     flag_of(name));
}

void index(const Arguments& arguments) {
  if (arguments.has("transitions") || arguments.has("rewards")) {
    refuse_two_state_input(arguments);
    print_indices_of_models(arguments);
    return;
  }
  const srmab_model model{arguments.real("discount", 0, 1, 1),
                          arguments.one_of("observation", {"on_pull", "full"}) == "full" ? 1 : 0};
  ThreadPool pool(read_thread_count(arguments));
  const CsvTable table = table_from(arguments);
  const auto inputs = read_inputs(table, model.discount);
  print(table, inputs, compute(inputs, model, pool.workers()));
}

}  // namespace

Command index_command() {
  Options one_arm;
  for (const std::string& name : probability_columns)
    one_arm.push_back({flag_of(name), "P", "for one arm, in place of a file"});
  one_arm.push_back({"belief", "P", "its chance of the good state today"});
  one_arm.push_back({"horizon", "H", "its reward days after today"});
  one_arm.push_back({"discount", "X", "for rows that give none; default 1"});
  one_arm.push_back({"observation", "KIND", "on_pull (the default) or full"});
  const Options models{
      {"transitions", "FILE", "tabular models: model, action, state, next, probability"},
      {"rewards", "FILE", "their rewards: model, action, state, reward"}};
  return {"index",
          "[ARMS.csv] [OPTIONS]",
          "Prints arms with their five indices added.\nThe file has the columns p01_passive, "
          "p11_passive, p01_active, p11_active,\n"
          "belief, horizon and, optionally, discount.\n"
          "With --transitions and --rewards, prints the infinite index of each state of each\n"
          "tabular model, and with --horizon the other four too.",
          0,
          1,
          one_arm + models + table_options() + thread_options(),
          index};
}

}  // namespace srmab
