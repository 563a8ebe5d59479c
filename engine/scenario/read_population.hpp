#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/inputs.hpp"

namespace srmab {

// A table that is the whole population.
struct SoleTable {
  fs::path file;
  ReadOptions options;
  std::string identity, draw;
};

// What reading a population finds out about its arms.
struct Census {
  ModelList models;  // empty for two-state arms
  std::vector<std::string> groups, features;
  std::string told_problem;  // why `told: columns` cannot be served; empty if it can
  std::optional<SoleTable> table;
  std::vector<std::string> warnings;
};

// A resting start has no initial belief.
Resolved<PopulationPtr> read_population(const Value& value, std::optional<double> initial_belief,
                                        Inputs& inputs, Census& census);

}  // namespace srmab
