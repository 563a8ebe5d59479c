#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "plugin_host/plugin.hpp"

namespace srmab {

// The plugins that can be named. A user's plugin wins over ours of the same name, so that shipping
// a new one breaks nobody. If their kinds differ, each serves where its kind is asked for.
class Catalog {
 public:
  // A catalog whose own plugins are those in `folder`.
  static Catalog of_ours(const fs::path& folder);

  // Is called before a user's shared library is loaded.
  std::function<void()> before_library;

  // Adds a user's file, or all that are directly in a folder. Two may not share a name.
  void add_path(const fs::path& path);
  // Those of SRMAB_PLUGIN_PATH.
  void add_from_environment();
  void add(const std::shared_ptr<const Plugin>& plugin);
  // Says, once in a process, what becomes of our plugin of this name, if there is one.
  void note_namesake(const std::string& name, PluginKind kind, const fs::path& file) const;

  // The user's, or else ours; null if there is none.
  std::shared_ptr<const Plugin> find(const std::string& name) const;
  bool is_ours(const Plugin& plugin) const;
  // Throws BadInput, with the nearest name, if there is none of that kind.
  std::shared_ptr<const Plugin> get(const std::string& name, PluginKind kind) const;
  std::vector<std::string> names(PluginKind kind) const;

 private:
  using ByName = std::map<std::string, std::shared_ptr<const Plugin>>;
  ByName users_, ours_;
};

}  // namespace srmab
