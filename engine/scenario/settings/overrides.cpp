#include "scenario/settings/overrides.hpp"

#include <algorithm>

#include "scenario/settings/yaml.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

std::string item_name(const Node& item) {
  for (const char* key : {"label", "type"})
    if (const Node* name = item.find(key)) return name->text;
  return item.text;
}

// A list's item goes by its label, its type if it has no label, or its position from 0.
Node& item_of(Node& list, const std::string& name, const Override& override) {
  std::vector<std::string> names;
  for (Node& item : list.children) {
    names.push_back(item_name(item));
    if (name == std::to_string(names.size() - 1) ||
        (!item.is(Kind::list) && !parse_real(name) && names.back() == name))
      return item;
  }
  throw Value(override.value, override.key)
      .error(fmt::format("the list has no item {}; {}", in_quotes(name), suggestion(name, names)));
}

// `linear` is short for {type: linear}; a number gives way to the map that replaces it.
void make_map(Node& node) {
  Node map = Node::of_kind(Kind::map);
  map.key = node.key;
  map.place = node.place;
  if (node.is(Kind::scalar) && !parse_real(node.text)) map.set("type", node);
  node = std::move(map);
}

Node& child_of(Node& node, const std::string& name, const Override& override) {
  if (node.is(Kind::list)) return item_of(node, name, override);
  if (!node.is(Kind::map)) make_map(node);
  if (Node* child = node.find(name)) return *child;
  Node& child = node.set(name, {});
  child.place = override.value.place;
  return child;
}

// Returns where the value went.
std::vector<std::size_t> put(const Override& override, Node& root) {
  const std::vector<std::string> names = split(override.key, '.');
  if (names.size() > limits::nesting)
    throw override.error(fmt::format("nesting is past the limit of {} levels", limits::nesting));
  std::vector<std::size_t> place;
  Node* node = &root;
  for (const std::string& name : names) {
    Node& child = child_of(*node, name, override);
    place.push_back(static_cast<std::size_t>(&child - node->children.data()));
    node = &child;
  }
  std::string key = std::move(node->key);
  *node = override.value;
  node->key = std::move(key);
  return place;
}

// `now`, without the keys that were only added to what was `given`.
Node named_part(const Node& given, const Node& now) {
  if (const Node* type = now.find("type"); type != nullptr && given.is(Kind::scalar)) return *type;
  if (given.kind != now.kind) return now;
  Node part = now;
  part.children.clear();
  for (std::size_t i = 0; i < now.children.size(); ++i) {
    const Node& child = now.children[i];
    const Node* before = given.is(Kind::map)         ? given.find(child.key)
                         : i < given.children.size() ? &given.children[i]
                                                     : &child;
    if (before != nullptr) part.children.emplace_back(named_part(*before, child)).key = child.key;
  }
  return part;
}

// Brings an earlier override's fate up to date with the `latest`.
void follow(Fate& fate, const Fate& latest, const Node& root) {
  if (!latest.is_within(fate)) {
    if (!fate.is_within(latest)) return;
    fate = {fate.override, latest.place, {}, {latest.override}};  // all around it was replaced
    return;
  }
  const Node* node = &root;
  for (const std::size_t child : fate.place) node = &node->children[child];
  Node value = named_part(fate.override->value, *node);
  if (value.flow() == fate.value.flow()) return;
  fate.value = std::move(value);
  fate.changed_by.push_back(latest.override);
  if (fate.value.flow() == fate.override->value.flow()) fate.changed_by.clear();
}

}  // namespace

bool Fate::is_within(const Fate& outer) const {
  return place.size() >= outer.place.size() &&
         std::equal(outer.place.begin(), outer.place.end(), place.begin());
}

std::vector<Override> parse_overrides(const std::vector<std::string>& assignments) {
  std::vector<Override> flags;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos || equals == 0)
      throw BadInput("--set {}: expected KEY=VALUE", in_quotes(assignment));
    flags.push_back(
        {assignment.substr(0, equals),
         parse_yaml(assignment.substr(equals + 1), "--set " + in_quotes(assignment), false),
         flags.size()});
  }
  return flags;
}

Override keyword_override(const std::string& key, const std::string& value, std::size_t position) {
  return {key, parse_yaml(value, "the keyword " + printable(key), false), position, true};
}

std::vector<Fate> apply_overrides(const std::vector<const Override*>& overrides, Node& root) {
  std::vector<Fate> fates;
  for (const Override* override : overrides) {
    Fate latest{override, put(*override, root), override->value, {}};
    for (Fate& fate : fates) follow(fate, latest, root);
    fates.push_back(std::move(latest));
  }
  return fates;
}

void check_none_is_lost(const std::vector<Fate>& fates, std::set<std::string>& warnings) {
  for (const Fate& fate : fates) {
    const Override& own = *fate.override;
    if (own.is_swept()) continue;
    for (const Override* other : fate.changed_by) {
      if (other->is_swept())
        throw own.error(fmt::format(
            "the sweep of {0} would undo it; pin that with {1}{0}=VALUE, or drop the sweep with "
            "{1}sweep={2}",
            printable(other->key), own.is_keyword ? "" : "--set ",
            own.is_keyword ? "None; or give this in the scenario, not as a keyword" : ""));
      if (other->flag < own.flag)
        throw own.error(
            fmt::format("{} sets the same value; give it once", other->value.place.text()));
      warnings.insert(
          fmt::format("{} overrides {}", other->value.place.text(), own.value.place.text()));
    }
  }
}

void apply_flags(const std::vector<Override>& flags, Node& root) {
  std::vector<const Override*> in_order;
  in_order.reserve(flags.size());
  for (const Override& flag : flags) in_order.push_back(&flag);
  std::set<std::string> warnings;
  check_none_is_lost(apply_overrides(in_order, root), warnings);
  for (const std::string& warning : warnings) warn(warning);
}

}  // namespace srmab
