#include "scenario/inputs/inputs.hpp"

#include <algorithm>

#include "support/hash.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

const std::string& hash_once(std::map<std::string, std::string>& known, const fs::path& file) {
  const auto found = known.find(file.string());
  return found != known.end() ? found->second : known[file.string()] = hash_of_file(file);
}

}  // namespace

ReadOptions read_table_options(Fields& fields, std::string& identity) {
  ReadOptions options;
  for (const ReadOption& option : read_options) {
    std::string& setting = options.*option.value;
    if (const auto given = fields.find(option.name)) {
      setting =
          option.choices != nullptr ? given->one_of(split(option.choices, '|')) : given->text();
      fields.note(option.name, Node::string(setting));
    }
    identity += " " + setting;
  }
  return options;
}

fs::path Inputs::locate(const Value& path) const {
  if (path.text().empty()) throw path.not_a("a path");
  // A path typed after --set was most likely completed by the shell, from the working folder.
  std::error_code ignored;
  const bool from_flag = path.node().place.line == 0;
  if (from_flag && fs::exists(working_folder_ / path.text(), ignored))
    return working_folder_ / path.text();
  const auto found = redirections_.find(path.text());
  return found != redirections_.end() ? found->second : folder_ / path.text();
}

fs::path Inputs::input_file(const Value& path, std::string& hashes, const std::string& role) {
  fs::path file =
      !role.empty() && redirections_.contains(role) ? redirections_.at(role) : locate(path);
  std::error_code ignored;
  if (fs::is_other(file, ignored))
    throw path.error(file.string() + " is a pipe or a device; give a file");
  hashes += path.blaming([&] { return hash_once(input_files_, file); });
  files_by_name.emplace(role.empty() ? path.text() : role, file);
  return file;
}

const std::string& Inputs::plugin_hash(const std::shared_ptr<const Plugin>& plugin) {
  if (!catalog_.is_ours(*plugin) && std::ranges::count(users_plugins, plugin) == 0)
    users_plugins.push_back(plugin);
  if (plugin->python())
    return plugin_files_[plugin->file().string() + ":" + plugin->name()] = plugin->python()->hash;
  return hash_once(plugin_files_, plugin->file());
}

}  // namespace srmab
