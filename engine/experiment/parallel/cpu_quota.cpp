#include "experiment/parallel/cpu_quota.hpp"

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "support/text.hpp"

namespace srmab {
namespace {

using std::filesystem::path;

bool lists_cpu(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

// Lines are NUMBER:CONTROLLERS:GROUP, and version 2 lists no controllers.
path own_control_group(const path& root, bool version_2) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(file, number, ':') &&
                                               std::getline(file, controllers, ':') &&
                                               std::getline(file, group);)
    if (version_2 ? controllers.empty() : lists_cpu(controllers)) return group;
  return {};
}

path mount_path(const std::string& escaped) {
  return replaced(replaced(escaped, "\\040", " "), "\\134", "\\");
}

// No limit is written as "max" in version 2, and as -1 in version 1.
std::optional<double> quota_in(const path& folder, bool version_2) {
  double quota = 0, period = 0;
  if (version_2) {
    std::ifstream(folder / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

}  // namespace

std::optional<double> cpu_quota(const path& root) {
  std::optional<double> least;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // ID PARENT DEVICE TOP MOUNT-POINT ... TYPE SOURCE OPTIONS. A container mounts only the groups
    // from its own down.
    const std::vector<std::string> fields = split(line, ' ');
    if (fields.size() < 10) continue;
    const std::string& type = fields[fields.size() - 3];
    const bool version_2 = type == "cgroup2";
    if (!version_2 && !(type == "cgroup" && lists_cpu(fields.back()))) continue;
    const path below = own_control_group(root, version_2).lexically_relative(mount_path(fields[3]));
    if (below.empty() || *below.begin() == "..") continue;

    path folder = root / mount_path(fields[4]).relative_path();
    for (const path& name : "." / below) {  // a group's limit binds all below it
      folder /= name;
      if (const auto quota = quota_in(folder, version_2))
        least = std::min(*quota, least.value_or(*quota));
    }
  }
  return least;
}

}  // namespace srmab
