#pragma once

#include <srmab/abi.h>

#include <span>
#include <vector>

namespace srmab::relaxation {

// As srmab_steady_state.
std::vector<double> steady_state(std::span<const srmab_tabular_model> models,
                                 std::span<const double> weights, double least, double most);

}  // namespace srmab::relaxation
