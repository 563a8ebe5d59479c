#pragma once

#include "plugin_host/plugin.hpp"

namespace srmab {

// A world that gives each of `world`'s hooks one arm at a time, last first, on a new copy that was
// started for another trial. It has the same trials if, and only if, `world` is rowwise. A process
// may have only one.
std::shared_ptr<const Plugin> stepped_row_by_row(const std::shared_ptr<const Plugin>& world);

}  // namespace srmab
