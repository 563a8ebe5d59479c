#pragma once

#include <string>

#include "results/manifest.hpp"
#include "support/files.hpp"

namespace srmab {

// The last unsharded run or merge in a folder.
struct LatestResults {
  fs::path store;
  Manifest manifest;
  std::string caveat;  // empty, unless shards may since have run something else
};

LatestResults latest_results(const fs::path& folder);

}  // namespace srmab
