#pragma once

#include <string>
#include <vector>

namespace srmab {

// Swept keys that step together, with their values as the result files show them.
struct Axis {
  std::vector<std::string> keys;
  std::vector<std::vector<std::string>> steps;
  std::vector<std::string> text_keys = {};  // those whose values were quoted, and so are no numbers
};

// A point's step on each axis. Points count from 0, and the last axis varies fastest.
template <class WithSteps>
std::vector<std::size_t> steps_at(const std::vector<WithSteps>& axes, std::size_t point) {
  std::vector<std::size_t> steps(axes.size());
  for (std::size_t i = axes.size(); i-- > 0; point /= axes[i].steps.size())
    steps[i] = point % axes[i].steps.size();
  return steps;
}

inline std::vector<std::string> swept_keys(const std::vector<Axis>& axes) {
  std::vector<std::string> keys;
  for (const Axis& axis : axes) keys.insert(keys.end(), axis.keys.begin(), axis.keys.end());
  return keys;
}

inline std::vector<std::string> swept_values(const std::vector<Axis>& axes, std::size_t point) {
  const std::vector<std::size_t> steps = steps_at(axes, point);
  std::vector<std::string> values;
  for (std::size_t i = 0; i < axes.size(); ++i)
    values.insert(values.end(), axes[i].steps[steps[i]].begin(), axes[i].steps[steps[i]].end());
  return values;
}

// "lifetime=3, days=25"
inline std::string point_title(const std::vector<Axis>& axes, std::size_t point) {
  const std::vector<std::string> keys = swept_keys(axes), values = swept_values(axes, point);
  std::string title;
  for (std::size_t i = 0; i < keys.size(); ++i)
    title += (i > 0 ? ", " : "") + keys[i] + "=" + values[i];
  return title;
}

}  // namespace srmab
