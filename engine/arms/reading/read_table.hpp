#pragma once

#include "arms/reading/kind_reader.hpp"
#include "population/table_rows.hpp"

// A population of the type table, as far as it is the same for every kind of arm.
namespace srmab {

Names table_keys();

// `load` reads the kind's own columns, and the header is the first row with one of `key_columns`;
// without any, with a feature or the group column. Points that read alike share what was loaded.
TableRows read_table(Fields& fields, const Surroundings& around, ArmsReading& reading,
                     Names key_columns,
                     const std::function<std::shared_ptr<People>(const CsvTable&)>& load);

}  // namespace srmab
