#pragma once

#include <string>

#include "scenario/points/scenario.hpp"

// A folder of results holds all that it takes to run them again: scenario.yaml, and in inputs/ a
// copy of each file and user's plugin, in a folder named by its hash.
namespace srmab {

class RerunKit {
 public:
  // Makes the copies that the folder lacks.
  RerunKit(const Scenario& scenario, const fs::path& folder);

  // What scenario.yaml is to hold.
  const std::string& yaml() const { return yaml_; }
  void remove_other_copies() const;

 private:
  Node copy_in(const PythonCode& code);
  Node copy_in(const fs::path& file, const std::string& hash);
  void publish(const std::string& hash, const std::function<Files()>& files);

  fs::path copies_;
  bool holds_the_source_;
  std::set<std::string> kept_;
  std::string yaml_;
};

}  // namespace srmab
