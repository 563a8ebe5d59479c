#include "scenario/pair_rows.hpp"

#include "simulation/intake.hpp"
#include "support/text.hpp"
#include "table/csv_writer.hpp"

namespace srmab {
namespace {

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

bool arrives_in_row_order(const World& world) {
  ArrivalFeed feed({&world});
  while (const auto batch = feed.next())
    if (batch->first_row != batch->first_id + 1) return false;
  return true;
}

}  // namespace

void pair_rows(const SoleTable& table, const Fields& fields, Inputs& inputs, World& world) {
  const Node& arrivals = *fields.resolved().find("arrivals");
  const auto refusal = [&](const std::string& problem) {
    return fields.need("population").find("draw").value_or(fields.value()).error(problem);
  };
  world.draws_by_row = table.draw == "same_row";
  if (const std::string& type = arrivals.find("type")->text; type != "trace") {
    if (!world.draws_by_row) return;
    throw refusal("same_row needs arrivals.type: trace, not " + in_quotes(type));
  }

  std::string hash;
  const Value given = fields.need("arrivals");
  const fs::path file = inputs.input_file(given.find("file").value_or(given), hash);
  const bool is_one_file = table.identity.starts_with(hash);
  const auto misfit = [&] {
    const auto [place, is_new] = inputs.row_misfits.try_emplace(hash + table.identity);
    if (!is_new || is_one_file) return place->second;
    ReadOptions options;
    for (const ReadOption& option : read_options)
      if (const Node* setting = arrivals.find(option.name)) options.*option.value = setting->text;
    return place->second =
               row_misfit(CsvTable::read(file, {arrivals.find("start_column")->text}, options),
                          CsvTable::read(table.file, {"p01", "p01_passive"}, table.options));
  };

  if (world.draws_by_row) {
    if (const std::string problem = misfit(); !problem.empty())
      throw refusal(
          "same_row needs the same people in the same order in arrivals.file and "
          "population.file, but " +
          problem);
  } else if (table.draw == "in_order" ? misfit().empty() && !arrives_in_row_order(world)
                                      : is_one_file) {
    world.warnings.push_back(
        fmt::format("with population.draw: {}, the trace's people get each other's probabilities; "
                    "draw: same_row gives each their own row",
                    table.draw));
  }
}

}  // namespace srmab
