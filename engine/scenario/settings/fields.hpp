#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenario/settings/node.hpp"
#include "support/errors.hpp"

// Reading nodes as checked values. Every error is a BadInput with the file, line and key.
namespace srmab {

class Value {
 public:
  // `path` is the node's dotted key.
  Value(const Node& node, std::string path) : node_(&node), path_(std::move(path)) {}

  const Node& node() const { return *node_; }
  const std::string& path() const { return path_; }
  bool is(Node::Kind kind) const { return node_->is(kind); }
  BadInput error(std::string_view problem) const;
  BadInput not_a(std::string_view wanted) const;

  double real(double min, double max) const;
  std::int64_t integer(std::int64_t min, std::int64_t max) const;
  bool boolean() const;
  const std::string& text() const;
  const std::string& one_of(const std::vector<std::string>& choices) const;
  // A list's items, of which there must be some; anything else is a list of one.
  std::vector<Value> items() const;
  std::optional<Value> find(std::string_view key) const;

  // Runs `read`, and puts this value's place in front of its BadInput.
  template <class Read>
  auto blaming(Read read) const {
    try {
      return read();
    } catch (const BadInput& cause) {
      throw error(cause.what());
    }
  }

 private:
  const Node* node_;
  std::string path_;
};

// A map with known keys. What is read through it is noted in resolved(), defaults included.
class Fields {
 public:
  // A scalar stands for a map with only that `type`, if "type" is among the keys.
  Fields(Value value, const std::vector<std::string>& keys);

  const Value& value() const { return value_; }
  std::optional<Value> find(std::string_view key) const { return value_.find(key); }
  Value need(std::string_view key) const;

  // Without a fallback the key is required.
  double real(const std::string& key, double min, double max, std::optional<double> fallback = {});
  std::int64_t integer(const std::string& key, std::int64_t min, std::int64_t max,
                       std::optional<std::int64_t> fallback = {});
  // The first choice is the default.
  std::string one_of(const std::string& key, const std::vector<std::string>& choices);
  bool flag(const std::string& key);

  void note(const std::string& key, Node value) { resolved_.set(key, std::move(value)); }
  const Node& resolved() const { return resolved_; }

 private:
  Value value_;
  Node resolved_ = Node::of_kind(Node::Kind::map);
};

// The `type` of a map, or a scalar that stands for one.
Value type_of(const Value& value);

}  // namespace srmab
