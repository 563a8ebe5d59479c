#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace srmab {

// How a programme keeps its log: the flags of `fit`, which docs/logs.md describes.
struct LogLayout {
  // In a wide register, `state` and `action` are how the headings of their columns begin.
  std::optional<std::string> id, day, state, action;
  bool wide = false;
  std::vector<std::string> good, missing;
  std::optional<double> good_above;
  bool absent_is_bad = false;
  std::optional<std::int32_t> step;

  // The names that find the header.
  std::vector<std::string> expected_columns() const;
};

}  // namespace srmab
