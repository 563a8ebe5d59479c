#include "plugin_host/catalog.hpp"

#include <set>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {

void Catalog::add_path(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  std::set<fs::path> files;
  if (!error && fs::is_directory(real)) {
    for (const fs::directory_entry& entry : fs::directory_iterator(real, error))
      if (entry.path().extension() == ".so") files.insert(fs::weakly_canonical(entry.path()));
  } else {
    files.insert(real);
  }
  if (error) throw BadInput("cannot look for plugins in {}: {}", path.string(), error.message());
  for (const fs::path& file : files) add(Plugin::load(file));
}

void Catalog::add(const std::shared_ptr<const Plugin>& plugin) {
  const auto& known = by_name_.try_emplace(plugin->name(), plugin).first->second;
  if (&known->abi() != &plugin->abi())
    throw BadInput("two plugins are called '{}': {} and {}; rename or remove one", plugin->name(),
                   known->file().string(), plugin->file().string());
}

std::shared_ptr<const Plugin> Catalog::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found != by_name_.end() ? found->second : nullptr;
}

std::shared_ptr<const Plugin> Catalog::get(const std::string& name, PluginKind kind) const {
  auto plugin = find(name);
  if (plugin && plugin->kind() == kind) return plugin;
  if (plugin)
    throw BadInput("{} is no {}; {}", plugin->title(), noun(kind), suggestion("", names(kind)));
  throw BadInput(
      "unknown {} {}; {} (A plugin of your own must be built, and found through "
      "--plugin-path, SRMAB_PLUGIN_PATH or plugin_path.)",
      noun(kind), in_quotes(name), suggestion(name, names(kind)));
}

std::vector<std::string> Catalog::names(PluginKind kind) const {
  std::vector<std::string> names;
  for (const auto& [name, plugin] : by_name_)
    if (plugin->kind() == kind) names.push_back(name);
  return names;
}

}  // namespace srmab
