#include "experiment/running/rerun.hpp"

#include <algorithm>

#include "results/summaries/exports.hpp"
#include "support/hash.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"

namespace srmab {
namespace {

constexpr std::size_t hash_length = 16;

bool is_hash(const std::string& name) {
  return name.size() == hash_length &&
         name.find_first_not_of("0123456789abcdef") == std::string::npos;
}

Node path_of_copy(const std::string& hash, const std::string& name) {
  return Node::literal(fmt::format("inputs/{}/{}", hash, name));
}

std::string as_yaml(const Node& root) {
  std::string text(rerun_heading);
  for (const Node& entry : root.children) {
    text += entry.key + ":";
    if (entry.is(Node::Kind::list) && !entry.children.empty() && entry.key != "budget")
      for (const Node& item : entry.children) text += "\n  - " + item.yaml();
    else
      text += " " + entry.yaml();
    text += '\n';
  }
  return text;
}

}  // namespace

RerunKit::RerunKit(const Scenario& scenario, const fs::path& folder) : copies_(folder / "inputs") {
  std::error_code ignored;
  holds_the_source_ = fs::equivalent(scenario.file, folder / "scenario.yaml", ignored);

  Node places = Node::of_kind(Node::Kind::map), plugins = Node::of_kind(Node::Kind::list);
  for (const auto& [name, file] : scenario.files_by_name) {
    const Node copy = copy_in(file, scenario.input_files.at(file.string()));
    if (const Node* other = places.find(name); other != nullptr && other->text != copy.text) {
      warn(fmt::format("two files are called {}, so the results get no scenario.yaml", name));
      return;
    }
    places.set(name, copy);
  }
  for (const auto& plugin : scenario.users_plugins) {
    const Node copy = plugin->python() ? copy_in(*plugin->python())
                                       : copy_in(plugin->file(),
                                                 scenario.plugin_files.at(plugin->file().string()));
    if (std::ranges::count(plugins.children, copy.text, &Node::text) == 0)
      plugins.children.push_back(copy);
  }

  Node root = scenario.text;
  root.set("name", Node::literal(scenario.name));
  for (const auto& [key, value] : {std::pair("plugin_path", &plugins), {"inputs", &places}}) {
    root.erase(key);
    if (!value->children.empty()) root.set(key, *value);
  }
  yaml_ = as_yaml(root);
}

Node RerunKit::copy_in(const PythonCode& code) {
  const std::pair<std::string, Files> given = code.files();
  std::string hashes;
  for (const auto& [path, bytes] : given.second) hashes += path + hash_of(bytes);
  const std::string hash = hash_of(hashes).substr(0, hash_length);
  publish(hash, [&] { return given.second; });
  return path_of_copy(hash, given.first);
}

Node RerunKit::copy_in(const fs::path& file, const std::string& hash) {
  const std::string name = file.filename(), place = hash_of(name + hash).substr(0, hash_length);
  publish(place, [&] {
    Files copy{{name, read_file(file, limits::table_bytes)}};
    if (hash_of(copy[name]) != hash)
      throw Failure("{} changed as the run began; run it again", file.string());
    return copy;
  });
  return path_of_copy(place, name);
}

// Shards that start together race here, so the folder is renamed into place, and the first wins.
void RerunKit::publish(const std::string& hash, const std::function<Files()>& files) {
  if (!kept_.insert(hash).second || fs::exists(copies_ / hash)) return;
  make_folder(copies_);
  const TemporaryFolder scratch(copies_);
  const fs::path draft = scratch.path() / hash;
  make_folder(draft);
  for (const auto& [name, bytes] : files()) {
    make_folder((draft / name).parent_path());
    write_file(draft / name, bytes);
  }
  std::error_code error;
  fs::rename(draft, copies_ / hash, error);
  if (!fs::exists(copies_ / hash))
    throw Failure("{}: cannot be written: {}", (copies_ / hash).string(), error.message());
}

void RerunKit::remove_other_copies() const {
  if (holds_the_source_) return;  // the copies may then be the user's only ones
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(copies_, ignored))
    if (const std::string name = entry.path().filename(); is_hash(name) && !kept_.contains(name))
      fs::remove_all(entry.path(), ignored);
}

}  // namespace srmab
