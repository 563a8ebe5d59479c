#pragma once

#include <string>
#include <vector>

#include "arms/two_state/population/populations.hpp"
#include "table/csv_table.hpp"

namespace srmab {

// The columns of the probabilities that a policy is told.
const std::vector<std::string>& told_columns();

struct LoadedArms : ArmTable {
  bool is_natural_only = false;  // it has p01 and p11, and needs an assumed effect
  std::string unread_effect;     // a warning, if such a table seems to hold an effect too
  std::string told_problem;      // why there are no told values
};

LoadedArms load_arms(const CsvTable& csv);

}  // namespace srmab
