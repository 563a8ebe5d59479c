#pragma once

#include <string>
#include <vector>

namespace srmab {

// An arm's four probabilities, in the order that they have everywhere.
inline const std::vector<std::string> probability_columns{"p01_passive", "p11_passive",
                                                          "p01_active", "p11_active"};

}  // namespace srmab
