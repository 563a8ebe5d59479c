#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "results/axis.hpp"
#include "results/metric.hpp"

namespace srmab {

inline constexpr int format_version = 2;

// The trials of one policy, bound or index study in one world.
struct Series {
  std::string label;
  std::string key;  // a hash of all that decides their results; empty if there is no such series
};

struct ManifestPoint {
  std::string scenario_json;
  std::int32_t days = 0;
  std::uint64_t trials = 0;
  std::vector<Series> policies;
  std::size_t reference = 0;
  Series bound{"upper_bound", ""}, index_study{"index_study", ""};
  // Without credits, a stored trial has a benefit of 0, and the course of its reward.
  bool has_credits = true;
  bool counts_good_days = true;     // as its reward
  Series baseline{"baseline", ""};  // never acts; it may be a policy's series too
  // These are recorded for the manifest's readers, and are not read back.
  bool has_indices = false, may_be_bounded = false;
  std::set<std::vector<double>> costs = {};  // of the actions; each list that some arm has

  bool has_benefit() const { return has_credits || !baseline.key.empty(); }
  std::vector<Series> all_series() const;
};

// What a run asked for: all that is needed to make its result files from a store.
struct Manifest {
  std::string name, description;
  std::string program_version, engine_hash;
  std::map<std::string, std::string> libraries;                  // versions by name
  std::map<std::string, std::string> plugin_files, input_files;  // hashes by path
  std::vector<Axis> axes;
  std::vector<ManifestPoint> points;
  std::string rerun_yaml = {};  // what scenario.yaml is to hold; earlier releases have none

  bool has_bound() const;
  bool has_benefit() const;       // at any point
  bool counts_good_days() const;  // at every point
  // The scenario's; or else the benefit, if every point has one; or else the reward.
  Metric metric() const;
  std::string json() const;
  static Manifest from_json(const std::string& text);
};

// What makes two runs differ, such as "seed, engine"; empty if they asked for the same.
std::string differences(const Manifest& a, const Manifest& b);

// A point's scenario_json as YAML, a key a line.
std::string scenario_yaml(const ManifestPoint& point);

}  // namespace srmab
