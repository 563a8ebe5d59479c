#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "population/population.hpp"
#include "scenario/inputs/inputs.hpp"
#include "simulation/arm_kind.hpp"

// What a kind of arm gives the reader of scenarios. docs/contributing.md says how to add one.
namespace srmab {

using Names = std::vector<std::string>;

// A table that is the whole population.
struct SoleTable {
  fs::path file;
  Names key_columns;
  ReadOptions options;
  std::string identity, draw;
};

// The reading of one point's arms, so far.
struct ArmsReading {
  Fields& fields;  // the point's
  Inputs& inputs;
  World& world;             // its groups and features are set once the population is read
  std::string hashes = {};  // of the files that the arms depend on
  Names groups = {}, features = {};
  std::optional<SoleTable> table = {};
};

// Where a group stands within a population.
struct Surroundings {
  std::vector<Value> lists = {};  // the populations of type groups around it, outermost first
  std::string position = {};      // as in 1.0; empty for the whole population
  bool has_arms = true;           // no weight is 0
};

// An item of `policies`.
struct PolicyItem {
  const Plugin& plugin;
  const Value& value;
  Node& description;  // which gains the keys that are read
  bool sees_all = false;

  // One of the engine's keys, unless the plugin has a parameter of that name.
  std::optional<Value> find(std::string_view key) const {
    return description.find(key) == nullptr ? value.find(key) : std::nullopt;
  }
};

// Work on a trial's arms that needs no policy.
struct Study {
  std::string task_json;
  std::function<Outcome(const TrialContext&)> run;
};

// Reads one point. Its functions are called in this order.
class KindReader {
 public:
  explicit KindReader(ArmsReading& reading) : reading_(reading) {}
  virtual ~KindReader() = default;

  // The keys of a population of that type, beside type, label and weight. A group may have no type.
  virtual Names keys_of(const std::string& type, const Value& group) const = 0;
  // For each population whose type is not groups.
  virtual PopulationPtr read_group(const std::string& type, Fields& group,
                                   const Surroundings& around) = 0;
  // Reads the point's other keys.
  virtual ArmKindPtr read_kind(PopulationPtr population) = 0;
  // The arms as that policy is shown them.
  virtual ArmKindPtr shown_to(const PolicyItem& /*policy*/) { return reading_.world.arms; }
  virtual std::optional<Study> read_study() { return std::nullopt; }

 protected:
  ArmsReading& reading_;
};

// A scenario, as changes to an ordinary one.
struct Case {
  std::string title;
  Names assignments;
};

// A line in the table of kinds. A scenario has the kind whose `chosen_by` is among its keys, or
// else the one that has the type of its population.
struct KindEntry {
  std::string noun;
  std::string chosen_by;  // may be empty
  Names types;            // of its populations, the default first; "" for a group without one
  Names telltales;        // keys of a group that show that it lacks the first of these types
  Names keys, policy_keys;
  std::unique_ptr<KindReader> (*reader)(ArmsReading&);
  // For check-plugin and the conformance test: an ordinary population, whose title starts those of
  // its cases, and then the changes to it that are awkward for this kind alone.
  Case example;
  std::vector<Case> awkward_cases = {};
};

template <class Reader>
std::unique_ptr<KindReader> make_reader(ArmsReading& reading) {
  return std::make_unique<Reader>(reading);
}

// The build makes this from arms/kinds.cmake.
std::span<const KindEntry> known_kinds();

inline Names operator+(Names a, const Names& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

// Adds the name unless it is there.
inline std::uint32_t number_of(const std::string& name, Names& names) {
  const auto place = static_cast<std::uint32_t>(std::ranges::find(names, name) - names.begin());
  if (place == names.size()) names.push_back(name);
  return place;
}

inline bool is_word(const std::optional<Value>& value, const char* word) {
  return value && value->is(Node::Kind::scalar) && value->text() == word;
}

}  // namespace srmab
