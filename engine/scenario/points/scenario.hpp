#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "arms/reading/kind_reader.hpp"
#include "plugin_host/catalog.hpp"
#include "plugin_host/python_files.hpp"
#include "results/axis.hpp"
#include "scenario/settings/overrides.hpp"
#include "simulation/world.hpp"

namespace srmab {

struct PolicyChoice {
  std::string label;
  World world;  // the point's, with the arms as this policy is shown them
  std::shared_ptr<const Configuration> configuration;
  std::string identity;  // JSON: all about the policy, and then the measures, that decides a result
};

struct Point {
  World world;
  std::string identity;  // JSON: all about the world that decides a result
  std::uint64_t trials = 0;
  std::vector<PolicyChoice> policies;
  std::size_t reference = 0;
  std::string metric;  // empty if it is not given
  bool upper_bound = false;
  std::optional<Study> study;
  std::optional<PolicyChoice> baseline;  // for arms without credits, if they are to have a benefit
  std::string resolved_json;
};

// A scenario file with every point checked.
struct Scenario {
  fs::path file;
  std::string name, description;
  std::string folder_name;  // the name, made safe to be one folder
  std::vector<Axis> axes;
  std::vector<Point> points;
  std::map<std::string, std::string> input_files, plugin_files;  // hashes by path
  std::set<std::pair<std::string, fs::path>> files_by_name;      // as in Inputs
  Plugins users_plugins;                                         // that it uses
  Node text;                                                     // with the overrides applied
};

struct ScenarioSource {
  std::string bytes;
  fs::path file;
  std::vector<Override> overrides;
  bool is_file = true;                          // or else `file` only names it in messages
  std::map<std::string, fs::path> inputs = {};  // more for its key `inputs`
  fs::path working_folder = {};                 // if that is not the process's
  bool worlds_only = false;                     // leaves out the policies and measures
};

Scenario read_scenario(ScenarioSource source, const Catalog& catalog);

// `assignments` are KEY=VALUE.
Scenario load_scenario(const fs::path& file, const std::vector<std::string>& assignments,
                       const Catalog& catalog);
// The same, given the file's bytes.
Scenario parse_scenario(std::string bytes, const fs::path& file,
                        const std::vector<std::string>& assignments, const Catalog& catalog);

}  // namespace srmab
