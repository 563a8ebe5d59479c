#pragma once

#include <vector>

#include "simulation/arm_kind.hpp"
#include "simulation/world.hpp"
#include "table/csv_writer.hpp"

// What the traces of a trial share.
namespace srmab {

Fact group_fact(const World& world);
// Appends to both. A feature whose name is taken is headed feature.NAME.
std::vector<std::string> add_features(const World& world, std::vector<std::string> headings,
                                      std::vector<Fact>& facts);

void write_value(CsvWriter& csv, const Fact::Value& value);

}  // namespace srmab
