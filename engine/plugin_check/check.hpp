#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plugin_host/catalog.hpp"

namespace srmab {

struct CheckRequest {
  fs::path file;
  std::vector<std::string> assignments;  // PARAMETER=VALUE
  double seconds;                        // for each check
  const Catalog* ours;
  fs::path scenario = {};  // whose arms to test it on; may be empty
};

// Tests a plugin, none of whose code runs in this process. Hands `say` the findings a line at a
// time, and returns how many checks failed. A file that cannot be loaded or set up is BadInput.
int check_plugin(const CheckRequest& request, const std::function<void(const std::string&)>& say);

}  // namespace srmab
