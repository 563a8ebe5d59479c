#include "scenario/settings/sweep.hpp"

#include <algorithm>
#include <set>

#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

// So arrivals is replaced before arrivals.per_day is set within it.
std::vector<const Override*> shallowest_first(std::vector<const Override*> overrides) {
  std::ranges::stable_sort(overrides, {},
                           [](const Override* each) { return std::ranges::count(each->key, '.'); });
  return overrides;
}

// A swept value as it ran. One that has a label goes by that, and by what --set changed in it.
std::string shown(const Fate& fate, std::set<std::string>& warnings) {
  const Node* label = fate.value.find("label");
  if (label == nullptr) return fate.value.flow();
  std::vector<std::string> changes;
  for (const Override* other : fate.changed_by) {
    if (other->is_swept())
      warnings.insert(printable(fmt::format("the sweep of {} overrides part of {} {}", other->key,
                                            fate.override->key, in_quotes(label->flow()))));
    else
      changes.push_back(other->text());
  }
  return label->flow() + (changes.empty() ? "" : " (" + joined(changes, ", ") + ")");
}

}  // namespace

Sweep::Sweep(Node root, std::vector<Override> flags) : base_(std::move(root)) {
  std::vector<Override> on_the_sweep;
  for (Override& flag : flags)
    (split(flag.key, '.').front() == "sweep" ? on_the_sweep : pins_).push_back(std::move(flag));
  apply_flags(on_the_sweep, base_);

  const Node* sweep = base_.find("sweep");
  if (sweep != nullptr && (!sweep->children.empty() || sweep->is(Kind::scalar))) {
    const Value value(*sweep, "sweep");
    if (!value.is(Kind::list)) throw value.not_a("a list of axes, such as [{lifetime: [3, 5]}]");
    for (const Value& axis : value.items()) {
      axes_.push_back({read_axis(axis)});
      if (size() > limits::points)
        throw value.error(
            fmt::format("the sweep is past the limit of {} points", with_commas(limits::points)));
    }
    check_axes(value);
  }
  base_.erase("sweep");
  label_steps();
  drop_repeated_steps();
}

std::size_t Sweep::size() const {
  std::size_t points = 1;
  for (const auto& [steps] : axes_) points *= steps.size();
  return points;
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
    for (const char* fixed : {"name", "description", "plugin_path", "inputs", "sweep", "metric"})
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
      step.overrides.push_back({list.key, pin != pins_.rend() ? pin->value : list.children[i], {}});
      identity += step.overrides.back().value.flow() + '\0';
    }
    if (seen.insert(identity).second) steps.push_back(std::move(step));
  }
  return steps;
}

void Sweep::check_axes(const Value& sweep) const {
  std::set<std::string> keys;
  std::size_t weight = base_.weight() - sweep.node().weight();
  for (const auto& [steps] : axes_) {
    std::size_t axis_weight = 0;
    for (const Step& step : steps)
      for (const Override& each : step.overrides) axis_weight += each.value.weight();
    weight += axis_weight / steps.size();
    for (const Override& each : steps.front().overrides)
      if (!keys.insert(each.key).second)
        throw Value(each.value, "sweep").error(in_quotes(each.key) + " is swept twice");
  }
  if (weight * size() > limits::sweep_values)
    throw sweep.error(fmt::format("the points hold more values than the limit of {}",
                                  with_commas(limits::sweep_values)));
}

std::vector<Fate> Sweep::apply_at(std::size_t point, Node& root) const {
  std::vector<const Override*> overrides;
  const std::vector<std::size_t> steps = steps_at(axes_, point);
  for (std::size_t axis = 0; axis < axes_.size(); ++axis)
    for (const Override& each : axes_[axis].steps[steps[axis]].overrides)
      overrides.push_back(&each);
  for (const Override& pin : pins_) overrides.push_back(&pin);
  return apply_overrides(shallowest_first(std::move(overrides)), root);
}

void Sweep::note_pins_within_swept_values(const std::vector<Fate>& fates) {
  for (const Fate& pin : fates)
    for (const Fate& swept : fates)
      if (!pin.override->is_swept() && swept.override->is_swept() && pin.is_within(swept))
        pins_within_swept_values_.insert(*pin.override->flag);
}

// Labels are read back from every point as it will run, so no spelling of a key can mislead them.
void Sweep::label_steps() {
  std::set<std::string> warnings;
  for (std::size_t point = 0; point < size(); ++point) {
    Node root = base_;
    const std::vector<Fate> fates = apply_at(point, root);
    check_none_is_lost(fates, warnings);
    note_pins_within_swept_values(fates);
    const std::vector<std::size_t> steps = steps_at(axes_, point);
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      Step& step = axes_[axis].steps[steps[axis]];
      for (std::size_t i = 0; i < step.overrides.size(); ++i) {
        const Override& own = step.overrides[i];
        const Fate& fate = *std::ranges::find(fates, &own, &Fate::override);
        const std::string label = shown(fate, warnings);
        if (i == step.labels.size()) {
          step.labels.push_back(label);
          step.identity += fate.value.flow() + '\0';
        }
        if (label != step.labels[i])
          throw Value(own.value, "sweep: " + own.key)
              .error(fmt::format(
                  "another axis sets the same value, so this step would run as both {} and {}; set "
                  "it on one axis only",
                  in_quotes(step.labels[i]), in_quotes(label)));
      }
    }
  }
  for (const std::string& warning : warnings) warn(warning);
}

void Sweep::drop_repeated_steps() {
  for (auto& [steps] : axes_) {
    std::set<std::string> seen;
    std::vector<Step> kept;
    for (Step& step : steps)
      if (seen.insert(step.identity).second) kept.push_back(std::move(step));
    steps = std::move(kept);
  }
}

std::vector<Axis> Sweep::axes() const {
  std::vector<Axis> axes;
  for (const auto& [steps] : axes_) {
    Axis& axis = axes.emplace_back();
    for (const Override& each : steps.front().overrides) axis.keys.push_back(each.key);
    for (const Step& step : steps) axis.steps.push_back(step.labels);
    for (std::size_t i = 0; i < axis.keys.size(); ++i)
      if (std::ranges::any_of(steps,
                              [&](const Step& step) { return step.overrides[i].value.is_text; }))
        axis.text_keys.push_back(axis.keys[i]);
  }
  return axes;
}

// A flag that changes part of a swept value becomes an axis of one step, which is applied as late.
Node Sweep::with_flags_applied() const {
  Node sweep = Node::of_kind(Kind::list);
  const auto add = [&](const Override& value) {
    Node& axis = sweep.children.back();
    Node* list = axis.find(value.key);
    (list != nullptr ? *list : axis.set(value.key, Node::of_kind(Kind::list)))
        .children.push_back(value.value);
  };
  std::set<std::string> keys;
  for (const auto& [steps] : axes_) {
    sweep.children.push_back(Node::of_kind(Kind::map));
    for (const Step& step : steps) std::ranges::for_each(step.overrides, add);
    for (const Override& each : steps.front().overrides) keys.insert(each.key);
  }
  std::vector<const Override*> others;
  for (const Override& pin : pins_) {
    const auto is_overridden = [&](const Override& later) {
      return later.key == pin.key && later.flag > pin.flag;
    };
    if (!pins_within_swept_values_.contains(*pin.flag)) {
      others.push_back(&pin);
    } else if (!keys.contains(pin.key) && std::ranges::none_of(pins_, is_overridden)) {
      sweep.children.push_back(Node::of_kind(Kind::map));
      add(pin);
    }
  }
  Node root = base_;
  apply_overrides(shallowest_first(others), root);
  if (!sweep.children.empty()) root.set("sweep", std::move(sweep));
  return root;
}

Node Sweep::point(std::size_t number) const {
  Node root = base_;
  apply_at(number, root);
  return root;
}

}  // namespace srmab
