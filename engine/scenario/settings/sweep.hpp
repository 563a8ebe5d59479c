#pragma once

#include <set>
#include <string>
#include <vector>

#include "results/axis.hpp"
#include "scenario/settings/overrides.hpp"

namespace srmab {

// The points of a scenario, numbered as in steps_at.
class Sweep {
 public:
  // `flags` override the scenario, and hold a swept key at one value.
  Sweep(Node root, std::vector<Override> flags);

  std::size_t size() const;
  // With each value as it runs.
  std::vector<Axis> axes() const;
  // The scenario at that point, with no sweep in it.
  Node point(std::size_t number) const;
  // A scenario that has the same points without the flags.
  Node with_flags_applied() const;

 private:
  struct Step {
    std::vector<Override> overrides;
    std::vector<std::string> labels;
    std::string identity;  // equal for steps that --set has made alike
  };
  struct Steps {
    std::vector<Step> steps;
  };

  std::vector<Step> read_axis(const Value& axis) const;
  void check_axes(const Value& sweep) const;
  std::vector<Fate> apply_at(std::size_t point, Node& root) const;
  void note_pins_within_swept_values(const std::vector<Fate>& fates);
  void label_steps();
  void drop_repeated_steps();

  Node base_;
  std::vector<Override> pins_;
  std::set<std::size_t> pins_within_swept_values_;  // by their positions among the flags
  std::vector<Steps> axes_;
};

}  // namespace srmab
