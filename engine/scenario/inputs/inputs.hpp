#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <typeindex>
#include <vector>

#include "plugin_host/catalog.hpp"
#include "plugin_host/configuration.hpp"
#include "plugin_host/python_files.hpp"
#include "scenario/settings/fields.hpp"
#include "table/csv_table.hpp"

namespace srmab {

// A part of a scenario, checked and ready to use.
template <class T>
struct Resolved {
  T value;
  Node description;    // with every default filled in
  std::string hashes;  // of the files that it depends on
};

// Reads the keys that settle how a table is read, and appends the settings to `identity`.
ReadOptions read_table_options(Fields& fields, std::string& identity);

// What a scenario reads from outside itself. The points of a sweep share each file and plugin.
class Inputs {
 public:
  // Relative paths start from `folder`, and that from `working_folder` if it is given.
  Inputs(const fs::path& folder, Catalog catalog, const fs::path& working_folder = {})
      : working_folder_(working_folder),
        folder_(working_folder / folder),
        catalog_(std::move(catalog)) {}

  Catalog& catalog() { return catalog_; }
  fs::path locate(const Value& path) const;
  // From now on, the file that the scenario calls `name` is found at `place`.
  void redirect(const std::string& name, const fs::path& place) { redirections_[name] = place; }
  // Locates a file that must exist, and appends its hash to `hashes`. One that the scenario does
  // not name, and whose path may differ from place to place, goes by `role`.
  fs::path input_file(const Value& path, std::string& hashes, const std::string& role = "");
  const std::string& plugin_hash(const std::shared_ptr<const Plugin>& plugin);

  // Hashes by path.
  const std::map<std::string, std::string>& input_files() const { return input_files_; }
  const std::map<std::string, std::string>& plugin_files() const { return plugin_files_; }

  // The scenario's one object of that type, for what a reader has made at earlier points.
  template <class Cache>
  Cache& shared() {
    std::shared_ptr<void>& cache = caches_[typeid(Cache)];
    if (!cache) cache = std::make_shared<Cache>();
    return *static_cast<Cache*>(cache.get());
  }

  // By description and hashes.
  std::map<std::string, std::shared_ptr<const Configuration>> configurations;
  std::set<std::pair<std::string, fs::path>> files_by_name;  // as the scenario calls them
  Plugins users_plugins;                                     // that the scenario uses
  // Whether any point uses something that was given, by the warning for when none does.
  std::map<std::string, bool> is_used;

 private:
  fs::path working_folder_, folder_;
  std::map<std::string, fs::path> redirections_;
  Catalog catalog_;
  std::map<std::type_index, std::shared_ptr<void>> caches_;
  std::map<std::string, std::string> input_files_, plugin_files_;
};

}  // namespace srmab
