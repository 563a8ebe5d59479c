#pragma once

#include <optional>
#include <vector>

#include "simulation/arm_kind.hpp"
#include "simulation/world.hpp"
#include "table/csv_writer.hpp"

// What the traces of a trial share.
namespace srmab {

// Writes a trace's rows, which start with the policy, and with the trial if there are several.
struct TraceRows {
  CsvWriter& csv;
  std::string policy;
  std::optional<std::uint64_t> trial;

  std::vector<std::string> headings(const std::vector<std::string>& rest) const;
  CsvWriter& start() const;
};

Fact group_fact(const World& world);
// A field whose name is taken is headed field.NAME.
void prefix_clashes(std::span<Fact> facts, std::vector<std::string> taken);
// Appends to both. A feature whose name is taken is headed feature.NAME.
std::vector<std::string> add_features(const World& world, std::vector<std::string> headings,
                                      std::vector<Fact>& facts);

void write_value(CsvWriter& csv, const Fact::Value& value);

}  // namespace srmab
