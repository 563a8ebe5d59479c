#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "plugin_host/plugin.hpp"
#include "plugin_host/table_service.hpp"

namespace srmab {

struct ParameterValue {
  double number = 0;
  std::string text;
  std::vector<double> list;
};

// What every refusal of a scenario says.
inline constexpr const char* unsuited = "does not suit this scenario";

// A plugin with its parameters set. Any number of trials may start from it at once.
class Configuration {
 public:
  // `values` are checked, and in the order of the declarations. The plugin's refusal is BadInput.
  Configuration(std::shared_ptr<const Plugin> plugin, const std::vector<ParameterValue>& values);
  Configuration(const Configuration&) = delete;
  Configuration& operator=(const Configuration&) = delete;
  ~Configuration();

  const Plugin& plugin() const { return *plugin_; }
  // Throws BadInput if the plugin refuses scenarios like this trial's.
  void accept(const srmab_trial& trial) const;
  // Of a world. Throws BadInput if the plugin cannot give it.
  srmab_world_layout world_layout() const;
  void* handle() const { return handle_; }
  // Those that it read while being set up.
  const std::vector<TableRead>& tables() const { return tables_; }
  // A file among its parameters that has been written to since then; empty if there is none.
  fs::path changed_file() const;

 private:
  std::shared_ptr<const Plugin> plugin_;
  void* handle_ = nullptr;
  std::vector<TableRead> tables_;
  std::map<fs::path, fs::file_time_type> files_;
};

// A policy for any arms that is no library's and has no instances. `policy` must outlive it, and
// messages say that it is from `place`.
std::shared_ptr<const Configuration> built_in_policy(const char* name, const fs::path& place,
                                                     const srmab_policy& policy);

}  // namespace srmab
