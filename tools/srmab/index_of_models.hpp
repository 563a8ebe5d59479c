#pragma once

#include "tools/srmab/command.hpp"

namespace srmab {

// `srmab index --transitions FILE --rewards FILE`: a row for each state of each tabular model.
void print_indices_of_models(const Arguments& arguments);

}  // namespace srmab
