#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace srmab {

struct Place {
  std::shared_ptr<const std::string> source;  // a file's path, or a flag
  int line = 0;                               // 0 for a flag

  std::string text() const;
};

// A YAML value that owns its children: no alias shares it, so changing it changes nothing else.
struct Node {
  enum class Kind { empty, scalar, list, map };

  Kind kind = Kind::empty;
  std::string key;       // within a map
  std::string text;      // of a scalar
  bool is_text = false;  // to be written in quotes, even if it looks like a number
  std::vector<Node> children;
  Place place;

  static Node of_kind(Kind kind);
  static Node literal(std::string token);
  static Node number(double value);
  static Node string(std::string text);

  bool is(Kind wanted) const { return kind == wanted; }
  const Node* find(std::string_view name) const;
  Node* find(std::string_view name);
  // Adds or replaces a key of a map.
  Node& set(std::string name, Node value);
  void erase(std::string_view name);

  // Counts nodes, and long texts as several.
  std::size_t weight() const;
  // On one line, as in {min: 3, max: 9}.
  std::string flow() const;
  std::string json() const;
  // As flow(), but with the quotes that make it read back the same.
  std::string yaml() const;
};

}  // namespace srmab
