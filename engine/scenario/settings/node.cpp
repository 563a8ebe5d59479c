#include "scenario/settings/node.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/json.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

template <class Spell>
std::string spell_children(const Node& node, Spell spell) {
  std::string text = node.is(Node::Kind::map) ? "{" : "[";
  for (const Node& child : node.children) text.append(text.size() > 1 ? ", " : "") += spell(child);
  return text + (node.is(Node::Kind::map) ? "}" : "]");
}

std::string quoted_if_needed(const std::string& text) {
  const auto is_word = [](char c) { return is_letter(c) || is_digit(c); };
  const auto is_safe = [&](char c) {
    return is_word(c) || std::string_view("_.+-/").find(c) != std::string_view::npos;
  };
  const bool is_plain = std::ranges::all_of(text, is_safe) && std::ranges::any_of(text, is_word) &&
                        lowercase(text) != "null";
  return is_plain ? text : json_string(text);
}

}  // namespace

std::string Place::text() const {
  if (!source) return "";
  return line > 0 ? fmt::format("{}:{}", *source, line) : *source;
}

Node Node::of_kind(Kind kind) {
  Node node;
  node.kind = kind;
  return node;
}

Node Node::literal(std::string token) {
  Node node = of_kind(Kind::scalar);
  node.text = std::move(token);
  return node;
}

Node Node::number(double value) { return literal(fmt::format("{}", value)); }

Node Node::string(std::string text) {
  Node node = literal(std::move(text));
  node.is_text = true;
  return node;
}

const Node* Node::find(std::string_view name) const {
  if (!is(Kind::map)) return nullptr;
  const auto found = std::find_if(children.begin(), children.end(),
                                  [&](const Node& child) { return child.key == name; });
  return found != children.end() ? &*found : nullptr;
}

Node* Node::find(std::string_view name) {
  return const_cast<Node*>(std::as_const(*this).find(name));
}

Node& Node::set(std::string name, Node value) {
  Node* slot = find(name);
  value.key = std::move(name);
  return slot != nullptr ? *slot = std::move(value) : children.emplace_back(std::move(value));
}

void Node::erase(std::string_view name) {
  std::erase_if(children, [&](const Node& child) { return child.key == name; });
}

std::size_t Node::weight() const {
  std::size_t total = 1 + (key.size() + text.size()) / 64;
  for (const Node& child : children) total += child.weight();
  return total;
}

std::string Node::flow() const {
  if (is(Kind::empty)) return "null";
  if (is(Kind::scalar)) return text;
  return spell_children(*this, [&](const Node& child) {
    return (is(Kind::map) ? child.key + ": " : "") + child.flow();
  });
}

std::string Node::yaml() const {
  if (is(Kind::empty)) return "null";
  if (is(Kind::scalar)) return is_text ? json_string(text) : quoted_if_needed(text);
  return spell_children(*this, [&](const Node& child) {
    return (is(Kind::map) ? quoted_if_needed(child.key) + ": " : "") + child.yaml();
  });
}

std::string Node::json() const {
  if (is(Kind::empty) || is(Kind::scalar)) return is_text ? json_string(text) : flow();
  return spell_children(*this, [&](const Node& child) {
    return (is(Kind::map) ? json_string(child.key) + ": " : "") + child.json();
  });
}

}  // namespace srmab
