#include "scenario/sweep.hpp"

#include <algorithm>
#include <set>

#include "scenario/yaml.hpp"
#include "support/limits.hpp"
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

std::string shown(const Node& value) {
  const Node* label = value.find("label");
  return (label != nullptr ? *label : value).flow();
}

Axis shown(const std::vector<std::vector<Override>>& steps) {
  Axis axis;
  for (const Override& each : steps.front()) axis.keys.push_back(each.key);
  for (const auto& step : steps) {
    std::vector<std::string>& values = axis.steps.emplace_back();
    for (const Override& each : step) values.push_back(shown(each.value));
  }
  return axis;
}

auto depth(const Override* override) {
  return std::count(override->key.begin(), override->key.end(), '.');
}

}  // namespace

Override parse_override(const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos || equals == 0)
    throw BadInput("--set {}: expected KEY=VALUE", in_quotes(assignment));
  return {assignment.substr(0, equals),
          parse_yaml(assignment.substr(equals + 1), "--set " + in_quotes(assignment), false)};
}

void apply(const Override& override, Node& root) {
  const std::vector<std::string> names = split(override.key, '.');
  if (names.size() > limits::nesting)
    throw Value(override.value, "")
        .error(fmt::format("nesting is past the limit of {} levels", limits::nesting));
  Node* node = &root;
  for (const std::string& name : names) {
    if (node->is(Kind::list)) {
      node = &item_of(*node, name, override);
      continue;
    }
    if (!node->is(Kind::map)) make_map(*node);
    Node* child = node->find(name);
    if (child == nullptr) {
      child = &node->set(name, {});
      child->place = override.value.place;
    }
    node = child;
  }
  std::string key = std::move(node->key);
  *node = override.value;
  node->key = std::move(key);
}

Sweep::Sweep(Node root, std::vector<Override> pins) : base_(std::move(root)) {
  for (Override& pin : pins) {
    if (split(pin.key, '.').front() == "sweep")
      apply(pin, base_);
    else
      pins_.push_back(std::move(pin));
  }
  const Node* sweep = base_.find("sweep");
  if (sweep != nullptr && (!sweep->children.empty() || sweep->is(Kind::scalar))) {
    const Value value(*sweep, "sweep");
    if (!value.is(Kind::list)) throw value.not_a("a list of axes, such as [{lifetime: [3, 5]}]");
    for (const Value& axis : value.items()) {
      axes_.push_back(read_axis(axis));
      shown_.push_back(shown(axes_.back()));
      if ((size_ *= axes_.back().size()) > limits::points)
        throw value.error(
            fmt::format("the sweep is past the limit of {} points", with_commas(limits::points)));
    }
    check_axes(value);
  }
  base_.erase("sweep");
}

std::vector<Sweep::Step> Sweep::read_axis(const Value& axis) const {
  const std::vector<Node>& keys = axis.node().children;
  if (!axis.is(Kind::map) || keys.empty()) throw axis.not_a("an axis, such as lifetime: [3, 5]");
  for (const Node& list : keys) {
    const Value value(list, "sweep: " + list.key);
    if (!list.is(Kind::list) || list.children.empty()) throw value.not_a("a list of values");
    if (list.children.size() != keys.front().children.size())
      throw value.error(fmt::format("it has {} but {} has {}; keys of one axis step together",
                                    counted(list.children.size(), "value"),
                                    in_quotes(keys.front().key), keys.front().children.size()));
    for (const char* fixed : {"name", "description", "plugin_path", "sweep"})
      if (split(list.key, '.').front() == fixed) throw value.error("this key cannot be swept");
  }

  std::vector<Step> steps;
  std::set<std::string> seen;  // pinning makes steps alike
  for (std::size_t i = 0; i < keys.front().children.size(); ++i) {
    Step step;
    std::string identity;
    for (const Node& list : keys) {
      const auto pin = std::find_if(pins_.rbegin(), pins_.rend(),
                                    [&](const auto& p) { return p.key == list.key; });
      step.push_back({list.key, pin != pins_.rend() ? pin->value : list.children[i]});
      identity += step.back().value.flow() + '\0';
    }
    if (seen.insert(identity).second) steps.push_back(std::move(step));
  }
  return steps;
}

void Sweep::check_axes(const Value& sweep) const {
  std::set<std::string> keys;
  std::size_t weight = base_.weight() - sweep.node().weight();
  for (const auto& steps : axes_) {
    std::size_t axis_weight = 0;
    for (const Step& step : steps)
      for (const Override& each : step) axis_weight += each.value.weight();
    weight += axis_weight / steps.size();
    for (const Override& each : steps.front())
      if (!keys.insert(each.key).second)
        throw Value(each.value, "sweep").error(in_quotes(each.key) + " is swept twice");
  }
  if (weight * size_ > limits::sweep_values)
    throw sweep.error(fmt::format("the points hold more values than the limit of {}",
                                  with_commas(limits::sweep_values)));
}

Node Sweep::point(std::size_t number) const {
  std::vector<const Override*> overrides;
  const std::vector<std::size_t> steps = steps_at(shown_, number);
  for (std::size_t axis = 0; axis < axes_.size(); ++axis)
    for (const Override& each : axes_[axis][steps[axis]]) overrides.push_back(&each);
  for (const Override& pin : pins_) overrides.push_back(&pin);
  // arrivals is replaced before arrivals.per_day is set within it.
  std::stable_sort(overrides.begin(), overrides.end(),
                   [](auto a, auto b) { return depth(a) < depth(b); });
  Node root = base_;
  for (const Override* each : overrides) apply(*each, root);
  return root;
}

}  // namespace srmab
