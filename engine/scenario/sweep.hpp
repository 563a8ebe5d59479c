#pragma once

#include <string>
#include <vector>

#include "scenario/axis.hpp"
#include "scenario/fields.hpp"

namespace srmab {

// A value for a dotted key.
struct Override {
  std::string key;
  Node value;
};

// From --set KEY=VALUE.
Override parse_override(const std::string& assignment);
void apply(const Override& override, Node& root);

// The points of a scenario, numbered as in steps_at.
class Sweep {
 public:
  // `pins` override the scenario, and hold a swept key at one value.
  Sweep(Node root, std::vector<Override> pins);

  std::size_t size() const { return size_; }
  const std::vector<Axis>& axes() const { return shown_; }
  // The scenario at that point, with no sweep in it.
  Node point(std::size_t number) const;

 private:
  using Step = std::vector<Override>;

  std::vector<Step> read_axis(const Value& axis) const;
  void check_axes(const Value& sweep) const;

  Node base_;
  std::vector<Override> pins_;
  std::vector<std::vector<Step>> axes_;
  std::vector<Axis> shown_;
  std::size_t size_ = 1;
};

}  // namespace srmab
