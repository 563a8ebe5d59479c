#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scenario/settings/fields.hpp"

namespace srmab {

// A value for a dotted key, from --set, a keyword in Python or a step of a sweep.
struct Override {
  std::string key;
  Node value;
  std::optional<std::size_t> flag;  // its position among the --set flags or the keywords
  bool is_keyword = false;

  bool is_swept() const { return !flag; }
  BadInput error(std::string_view problem) const { return Value(value, "").error(problem); }
  // "key=value"
  std::string text() const { return key + "=" + value.flow(); }
};

// From --set KEY=VALUE.
std::vector<Override> parse_overrides(const std::vector<std::string>& assignments);
// From a keyword, whose value is YAML.
Override keyword_override(const std::string& key, const std::string& value, std::size_t position);

// What became of an override once all were applied.
struct Fate {
  const Override* override;
  std::vector<std::size_t> place;           // the child taken at each level, however it was spelt
  Node value;                               // all that it named, as that now stands
  std::vector<const Override*> changed_by;  // empty if that is as it was given

  bool is_within(const Fate& outer) const;
};

// Applies the overrides in order, and returns their fates in that order.
std::vector<Fate> apply_overrides(const std::vector<const Override*>& overrides, Node& root);

// A --set may give way only to a later one, which adds a warning. Otherwise throws BadInput.
void check_none_is_lost(const std::vector<Fate>& fates, std::set<std::string>& warnings);

// Applies --set flags where there is no sweep, in the order typed.
void apply_flags(const std::vector<Override>& flags, Node& root);

}  // namespace srmab
