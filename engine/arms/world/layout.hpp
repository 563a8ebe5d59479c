#pragma once

#include <array>
#include <vector>

#include "plugin_host/configuration.hpp"
#include "simulation/columns.hpp"

namespace srmab {

// The columns that a world's arms have beside its fields and their features.
inline constexpr std::array given_columns{"id", "horizon", "group", "tenure"};

// What a configured world says of itself.
struct Layout {
  std::vector<Column> fields;
  std::span<const double> costs;  // in the plugin's memory

  // Throws BadInput if it breaks a rule or a limit.
  static Layout of(const Configuration& plugin, const NameList& features);
};

}  // namespace srmab
