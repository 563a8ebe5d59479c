#pragma once

#include <vector>

#include "plugin_host/configuration.hpp"
#include "simulation/columns.hpp"

namespace srmab {

// What a configured world says of itself.
struct Layout {
  std::vector<Column> fields;
  std::span<const double> costs;  // in the plugin's memory

  // Throws BadInput if it breaks a rule or a limit.
  static Layout of(const Configuration& plugin, const NameList& features);
};

}  // namespace srmab
