#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/index_study.hpp"
#include "plugin_host/catalog.hpp"
#include "results/axis.hpp"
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
  bool upper_bound = false;
  std::optional<IndexStudy> index_study;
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
};

// `assignments` are KEY=VALUE.
Scenario load_scenario(const fs::path& file, const std::vector<std::string>& assignments,
                       const Catalog& catalog);
// The same, given the file's bytes.
Scenario parse_scenario(std::string bytes, const fs::path& file,
                        const std::vector<std::string>& assignments, const Catalog& catalog);

}  // namespace srmab
