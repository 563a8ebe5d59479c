#include "arms/reading/pair_rows.hpp"

#include "simulation/intake.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "table/csv_writer.hpp"

namespace srmab {
namespace {

// How a table of arms fits the table that the arrivals come from.
struct RowPairing {
  std::size_t rows = 0;  // of arms
  std::string misfit;    // empty if there is none
};
using RowPairings = std::map<std::pair<const Configuration*, std::string>, RowPairing>;

// Why row i of the one is not row i of the other; empty if nothing speaks against it.
std::string row_misfit(const CsvTable& trace, const CsvTable& arms) {
  if (trace.rows() != arms.rows())
    return fmt::format("{} has {} and {} has {}", trace.name(), counted(trace.rows(), "row"),
                       arms.name(), with_commas(arms.rows()));
  const auto trace_ids = trace.find("id"), arm_ids = arms.find("id");
  for (std::size_t row = 0; trace_ids && arm_ids && row < trace.rows(); ++row) {
    const auto one = as_typed(trace.cell(row, *trace_ids)),
               other = as_typed(arms.cell(row, *arm_ids));
    if (one != other)
      return fmt::format("{}:{} has the id {} and {}:{} has {}", trace.name(), trace.line(row),
                         in_quotes(one), arms.name(), arms.line(row), in_quotes(other));
  }
  return "";
}

// How the arms of trial 0 are numbered in the arrivals' own table.
struct RowNumbers {
  bool all_given = true, in_order = true;
  std::uint64_t highest = 0;
};

RowNumbers row_numbers(const World& world) try {
  RowNumbers rows;
  ArrivalFeed feed({&world});
  while (const auto batch = feed.next()) {
    if (batch->first_row == 0) return {false, false, 0};
    rows.in_order = rows.in_order && batch->first_row == batch->first_id + 1;
    rows.highest = std::max(rows.highest, batch->first_row + batch->count - 1);
  }
  return rows;
} catch (const PluginFault&) {
  return {};  // the run will meet this fault again, and can say how to replay it
}

// A file among the plugin's parameters has been hashed already.
bool is_one_file(const TableRead& trace, const SoleTable& table, const Inputs& inputs) {
  const auto known = inputs.input_files().find(trace.file.string());
  return table.identity.starts_with(known != inputs.input_files().end() ? known->second
                                                                        : hash_of_file(trace.file));
}

const RowPairing& pairing_of(const SoleTable& table, const World& world, Inputs& inputs) {
  const auto [place, is_new] =
      inputs.shared<RowPairings>().try_emplace({world.arrivals.get(), table.identity});
  RowPairing& pairing = place->second;
  if (!is_new) return pairing;
  const CsvTable arms = CsvTable::read(table.file, table.key_columns, table.options);
  pairing.rows = arms.rows();
  // With several tables, nothing says whose rows are meant.
  if (const auto& tables = world.arrivals->tables();
      tables.size() == 1 && !is_one_file(tables.front(), table, inputs)) {
    const TableRead& trace = tables.front();
    pairing.misfit =
        row_misfit(CsvTable::read(trace.file, {trace.key_column}, trace.options), arms);
  }
  return pairing;
}

bool parts_people_from_rows(const SoleTable& table, const World& world, Inputs& inputs) {
  const std::vector<TableRead>& tables = world.arrivals->tables();
  if (tables.size() != 1) return false;
  if (table.draw != "in_order")
    return is_one_file(tables.front(), table, inputs) && row_numbers(world).all_given;
  const RowNumbers rows = row_numbers(world);
  return rows.all_given && !rows.in_order && pairing_of(table, world, inputs).misfit.empty();
}

}  // namespace

void pair_rows(const SoleTable& table, const Fields& fields, Inputs& inputs, World& world) {
  const auto refusal = [&](const std::string& problem) {
    return fields.need("population").find("draw").value_or(fields.value()).error(problem);
  };
  world.draws_by_row = table.draw == "same_row";
  if (world.draws_by_row) {
    const RowNumbers rows = row_numbers(world);
    if (!rows.all_given)
      throw refusal(fmt::format(
          "same_row needs arrivals that are the rows of a table, and the {} numbers none",
          world.arrivals->plugin().title()));
    const RowPairing& pairing = pairing_of(table, world, inputs);
    if (!pairing.misfit.empty())
      throw refusal(
          "same_row needs the same people in the same order in arrivals.file and "
          "population.file, but " +
          pairing.misfit);
    if (rows.highest > pairing.rows)
      throw refusal(fmt::format("the arrivals have a row {}, but population.file has {}",
                                with_commas(rows.highest), counted(pairing.rows, "row")));
  } else if (parts_people_from_rows(table, world, inputs)) {
    world.warnings.push_back(
        fmt::format("with population.draw: {}, the trace's people get each other's probabilities; "
                    "draw: same_row gives each their own row",
                    table.draw));
  }
}

}  // namespace srmab
