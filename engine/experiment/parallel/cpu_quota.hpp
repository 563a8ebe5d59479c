#pragma once

#include <filesystem>
#include <optional>

namespace srmab {

// How many CPUs' worth of time this process may take, if a control group of either version limits
// it, as a container's does. /proc and /sys are read under `root`.
std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace srmab
