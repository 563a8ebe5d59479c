#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "plugin_host/plugin.hpp"

namespace srmab {

// The plugins that can be named.
class Catalog {
 public:
  // Adds a library, or every .so file directly in a folder. Two plugins may not share a name.
  void add_path(const fs::path& path);
  void add(const std::shared_ptr<const Plugin>& plugin);

  // Null if there is none.
  std::shared_ptr<const Plugin> find(const std::string& name) const;
  // Throws BadInput, with the nearest name, if there is none of that kind.
  std::shared_ptr<const Plugin> get(const std::string& name, PluginKind kind) const;
  std::vector<std::string> names(PluginKind kind) const;

 private:
  std::map<std::string, std::shared_ptr<const Plugin>> by_name_;
};

}  // namespace srmab
