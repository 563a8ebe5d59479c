#include "plugin_host/catalog.hpp"

#include <cstdlib>
#include <set>

#include "plugin_host/python_files.hpp"
#include "support/errors.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::set<fs::path> plugin_files_at(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  std::set<fs::path> files;
  if (!error && fs::is_directory(real)) {
    for (const fs::directory_entry& entry : fs::directory_iterator(real, error))
      if (entry.path().extension() == ".so" || looks_like_python_plugin(entry.path()))
        files.insert(fs::weakly_canonical(entry.path()));
  } else {
    files.insert(real);
  }
  if (error) throw BadInput("cannot look for plugins in {}: {}", path.string(), error.message());
  return files;
}

}  // namespace

Catalog Catalog::of_ours(const fs::path& folder) {
  Catalog catalog;
  catalog.add_path(folder);
  catalog.ours_.swap(catalog.users_);
  return catalog;
}

void Catalog::add_path(const fs::path& path) {
  for (const fs::path& file : plugin_files_at(path)) {
    if (before_library && !is_python(file)) before_library();
    for (const auto& plugin : load_plugins(file)) add(plugin);
  }
}

void Catalog::add_from_environment() {
  if (const char* paths = std::getenv("SRMAB_PLUGIN_PATH"))
    for (const std::string& path : split(paths, ':'))
      if (!path.empty()) add_path(path);  // in PATH, empty would mean the working folder
}

void Catalog::add(const std::shared_ptr<const Plugin>& plugin) {
  if (is_ours(*plugin)) return;
  const auto& known = users_.try_emplace(plugin->name(), plugin).first->second;
  if (!known->is(*plugin))
    throw BadInput("two plugins are called '{}': {} and {}; rename or remove one", plugin->name(),
                   known->file().string(), plugin->file().string());
  note_namesake(plugin->name(), plugin->kind(), known->file());
}

void Catalog::note_namesake(const std::string& name, PluginKind kind, const fs::path& file) const {
  // Each scenario of a run adds its plugin_path to a copy of the catalog.
  static std::set<std::pair<fs::path, std::string>> noted;
  const auto ours = ours_.find(name);
  if (ours == ours_.end() || !noted.emplace(file, name).second) return;
  const std::string theirs = fmt::format("Your {} '{}' ({})", noun(kind), name, file.string());
  if (ours->second->kind() == kind)
    note(theirs + " takes the place of srmab's own.");
  else
    note(fmt::format("{} shares its name with srmab's own {}; each is used as its own kind.",
                     theirs, noun(ours->second->kind())));
}

std::shared_ptr<const Plugin> Catalog::find(const std::string& name) const {
  for (const ByName* plugins : {&users_, &ours_})
    if (const auto found = plugins->find(name); found != plugins->end()) return found->second;
  return nullptr;
}

bool Catalog::is_ours(const Plugin& plugin) const {
  const auto ours = ours_.find(plugin.name());
  return ours != ours_.end() && ours->second->is(plugin);
}

std::shared_ptr<const Plugin> Catalog::get(const std::string& name, PluginKind kind) const {
  for (const ByName* plugins : {&users_, &ours_})
    if (const auto found = plugins->find(name);
        found != plugins->end() && found->second->kind() == kind)
      return found->second;
  if (const auto plugin = find(name))
    throw BadInput("{} is no {}; {}", plugin->title(), noun(kind), suggestion("", names(kind)));
  throw BadInput(
      "unknown {} {}; {} (A plugin of your own must be built, and found through "
      "--plugin-path, SRMAB_PLUGIN_PATH or plugin_path.)",
      noun(kind), in_quotes(name), suggestion(name, names(kind)));
}

std::vector<std::string> Catalog::names(PluginKind kind) const {
  std::set<std::string> names;
  for (const ByName* plugins : {&users_, &ours_})
    for (const auto& [name, plugin] : *plugins)
      if (plugin->kind() == kind) names.insert(name);
  return {names.begin(), names.end()};
}

}  // namespace srmab
