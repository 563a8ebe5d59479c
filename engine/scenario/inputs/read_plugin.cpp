#include "scenario/inputs/read_plugin.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "scenario/settings/overrides.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

Node default_node(const srmab_parameter& declared, const Place& place) {
  Node node = Node::string(declared.fallback);
  if (declared.type == SRMAB_REAL_LIST) {
    node = Node::of_kind(Kind::list);
    for (const std::string& item : split(declared.fallback, ','))
      if (!trimmed(item).empty())
        node.children.push_back(Node::literal(std::string(trimmed(item))));
  }
  node.place = place;
  return node;
}

Resolved<ParameterValue> read_parameter(const srmab_parameter& declared, const Value& given,
                                        bool is_default, Inputs& inputs) {
  constexpr double unbounded = std::numeric_limits<double>::max(), most_whole = 0x1p53;
  const bool has_range = declared.min < declared.max;
  const double min = has_range ? declared.min : -unbounded,
               max = has_range ? declared.max : unbounded;
  const auto whole = [&](double x) {
    return static_cast<std::int64_t>(std::clamp(x, -most_whole, most_whole));
  };

  Resolved<ParameterValue> out;
  ParameterValue& value = out.value;
  switch (declared.type) {
    case SRMAB_REAL:
      out.description = Node::number(value.number = given.real(min, max));
      break;
    case SRMAB_INTEGER:
      value.number =
          static_cast<double>(given.integer(whole(std::ceil(min)), whole(std::floor(max))));
      out.description = Node::number(value.number);
      break;
    case SRMAB_BOOLEAN:
      value.number = given.boolean() ? 1 : 0;
      out.description = Node::literal(given.boolean() ? "true" : "false");
      break;
    case SRMAB_TEXT:
      value.text =
          declared.choices != nullptr ? given.one_of(split(declared.choices, '|')) : given.text();
      out.description = Node::string(value.text);
      break;
    case SRMAB_FILE:
      if (!given.text().empty() || declared.fallback == nullptr)
        value.text = inputs.input_file(given, out.hashes, is_default ? given.path() : "");
      out.description = Node::string(given.text());
      break;
    default:
      out.description = Node::of_kind(Kind::list);
      if (given.is(Kind::list) && given.node().children.empty() && declared.fallback != nullptr &&
          *declared.fallback == '\0')
        break;
      for (const Value& item : given.items()) {
        value.list.push_back(item.real(min, max));
        out.description.children.push_back(Node::number(value.list.back()));
      }
  }
  return out;
}

}  // namespace

ResolvedPlugin read_plugin(const Value& value, PluginKind kind, Inputs& inputs,
                           std::vector<std::string> keys) {
  const Value type = type_of(value);
  const std::string& name = type.text();
  const auto plugin = type.blaming([&] { return inputs.catalog().get(name, kind); });
  keys.insert(keys.begin(), {"type", "label"});
  for (const srmab_parameter* declared : plugin->parameters()) keys.emplace_back(declared->name);
  Fields fields(value, keys);
  fields.note("type", Node::string(name));

  std::string hashes = inputs.plugin_hash(plugin);
  std::vector<ParameterValue> values;
  for (const srmab_parameter* declared : plugin->parameters()) {
    const bool is_default = declared->fallback != nullptr && !fields.find(declared->name);
    const Node fallback = is_default ? default_node(*declared, value.node().place) : Node{};
    const Value given =
        is_default ? Value(fallback, fmt::format("the default of {}'s {}", name, declared->name))
                   : fields.need(declared->name);
    Resolved<ParameterValue> parameter = read_parameter(*declared, given, is_default, inputs);
    values.push_back(std::move(parameter.value));
    fields.note(declared->name, std::move(parameter.description));
    hashes += parameter.hashes;
  }

  auto& configuration = inputs.configurations[fields.resolved().json() + hashes];
  if (!configuration)
    configuration = value.blaming([&] { return std::make_shared<Configuration>(plugin, values); });
  return {configuration, fields.resolved(), hashes};
}

ResolvedPlugin read_plugin_flags(const std::string& name, const std::string& name_flag,
                                 const std::vector<std::string>& assignments, PluginKind kind,
                                 Inputs& inputs) {
  Node node = Node::of_kind(Kind::map);
  node.place = {std::make_shared<std::string>(name_flag)};
  node.set("type", Node::string(name)).place = node.place;
  const std::vector<Override> flags = parse_overrides(assignments);
  for (const Override& flag : flags)
    if (flag.key == "type" && flag.value.text != name)
      warn(fmt::format("{} overrides {} {}", flag.value.place.text(), name_flag, name));
  apply_flags(flags, node);
  return read_plugin({node, ""}, kind, inputs);
}

}  // namespace srmab
