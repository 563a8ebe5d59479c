#pragma once

#include <string>
#include <vector>

#include "population/population.hpp"
#include "table/csv_table.hpp"

namespace srmab {

// The columns of the probabilities that a policy is told.
const std::vector<std::string>& told_columns();

struct LoadedArms : ArmTable {
  bool is_natural_only = false;  // it has p01 and p11, and needs an assumed effect
  std::string unread_effect;     // a warning, if such a table seems to hold an effect too
  std::vector<std::string> group_names;
  std::string told_problem;  // why there are no told values
};

// `group_column` may be empty.
LoadedArms load_arms(const fs::path& file, const ReadOptions& options,
                     const std::string& group_column, const std::vector<std::string>& features);

}  // namespace srmab
