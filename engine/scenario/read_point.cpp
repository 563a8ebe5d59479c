#include "scenario/read_point.hpp"

#include <algorithm>
#include <charconv>

#include "scenario/read_arms.hpp"
#include "scenario/read_plugin.hpp"
#include "support/json.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

using Kind = Node::Kind;

constexpr std::int64_t most_budget = 1'000'000'000'000'000, default_trials = 50;

std::string identity(const Node& settings, const std::string& hashes) {
  return fmt::format(R"({{"settings": {}, "hashes": "{}"}})", settings.json(), hashes);
}

// Seeds use all 64 bits, which a double cannot hold.
std::uint64_t read_seed(Fields& fields) {
  std::uint64_t seed = 1;
  if (const auto given = fields.find("seed")) {
    const std::string& text = given->node().text;
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), seed);
    if (parsed.ec != std::errc{} || parsed.ptr != text.data() + text.size())
      seed = static_cast<std::uint64_t>(given->integer(0, std::int64_t{1} << 53));
  }
  fields.note("seed", Node::literal(std::to_string(seed)));
  return seed;
}

Budget read_budget(Fields& parent) {
  const Value value = parent.need("budget");
  Budget budget;
  if (value.is(Kind::map)) {
    Fields fields(value, {"fraction"});
    budget.fraction = fields.real("fraction", 0, 1);
    parent.note("budget", fields.resolved());
    return budget;
  }
  budget.cycle.clear();
  Node list = Node::of_kind(Kind::list);
  for (const Value& item : value.items()) {
    if (const auto share = parse_real(item.node().text); share && *share > 0 && *share < 1)
      throw item.error(fmt::format(
          "expected a whole number; for a share of the arms write {{fraction: {}}}", *share));
    budget.cycle.push_back(static_cast<std::uint64_t>(item.integer(0, most_budget)));
    list.children.push_back(Node::literal(std::to_string(budget.cycle.back())));
  }
  parent.note("budget", budget.cycle.size() == 1 ? list.children.front() : list);
  return budget;
}

Lifetime read_lifetime(Fields& parent, std::int32_t days) {
  const auto value = parent.find("lifetime");
  if (!value) {
    if (days > limits::lifetime)
      throw parent.need("days").error(
          fmt::format("arms would stay past the lifetime limit of {} days; set a lifetime",
                      with_commas(limits::lifetime)));
    return {days, days};
  }
  if (!value->is(Kind::map)) {
    const auto fixed = static_cast<std::int32_t>(parent.integer("lifetime", 1, limits::lifetime));
    return {fixed, fixed};
  }
  Fields fields(*value, {"min", "max"});
  const auto min = static_cast<std::int32_t>(fields.integer("min", 1, limits::lifetime));
  const auto max = static_cast<std::int32_t>(fields.integer("max", min, limits::lifetime));
  parent.note("lifetime", fields.resolved());
  return {min, max};
}

// The world's keys are noted first, so that they alone make its identity.
ArmsReader read_world(Fields& fields, Inputs& inputs, Point& point) {
  World& world = point.world;
  world.days = static_cast<std::int32_t>(fields.integer("days", 1, limits::days));
  world.seed = read_seed(fields);
  world.budget = read_budget(fields);
  world.exact_budget = fields.one_of("budget_rule", {"at_most", "exactly"}) == "exactly";
  world.lifetime = read_lifetime(fields, world.days);
  world.discount = fields.real("discount", 0, 1, 1);
  world.dropout = fields.real("dropout", 0, 1, 0);

  ResolvedPlugin arrivals = read_plugin(fields.need("arrivals"), PluginKind::arrivals, inputs);
  world.arrivals = arrivals.value;
  fields.note("arrivals", std::move(arrivals.description));

  ArmsReader arms(fields, inputs, world);
  point.identity = identity(fields.resolved(), arrivals.hashes + arms.hashes());
  fields.need("arrivals").blaming([&] {
    world.arrivals->accept(TrialContext{&world}.for_plugin(Purpose::arrivals));
  });
  return arms;
}

// Adds it to the labels so far.
std::string read_label(const Value& item, std::vector<std::string>& labels) {
  const Value label = item.find("label").value_or(type_of(item));
  if (trimmed(label.text()).empty()) throw label.not_a("a name");
  if (std::find(labels.begin(), labels.end(), label.text()) != labels.end())
    throw label.error(in_quotes(label.text()) + " is listed twice; give each a label of its own");
  return labels.emplace_back(label.text());
}

// Returns what the measures add to each policy's identity.
std::string read_measures(Fields& fields, Inputs& inputs, World& world) {
  const auto given = fields.find("measures");
  if (!given || (given->is(Kind::list) && given->node().children.empty())) return "";
  std::vector<std::string> labels;
  Node list = Node::of_kind(Kind::list);
  std::string hashes;
  for (const Value& item : given->items()) {
    ResolvedPlugin measure = read_plugin(item, PluginKind::measure, inputs);
    const std::string label = read_label(item, labels);
    item.blaming([&] { measure.value->accept(TrialContext{&world}.for_plugin(Purpose::measure)); });
    world.measures.push_back({measure.value, item.find("label") ? label + "." : "", world.arms});
    if (item.find("label")) measure.description.set("label", Node::string(label));
    list.children.push_back(std::move(measure.description));
    hashes += measure.hashes;
  }
  fields.note("measures", list);
  return R"(, "measures": )" + identity(list, hashes);
}

void read_policies(Fields& fields, Inputs& inputs, ArmsReader& arms, Point& point) {
  const std::string measures = read_measures(fields, inputs, point.world);
  // A measure in Python sees the policy's label, which may then decide its numbers.
  const bool shows_labels =
      std::ranges::any_of(point.world.measures, [](const ChosenMeasure& measure) {
        return measure.configuration->plugin().python().has_value();
      });
  const std::vector<Value> items = fields.need("policies").items();
  if (items.size() > limits::policies)
    throw fields.need("policies")
        .error(fmt::format("the list is past the limit of {} policies", limits::policies));
  std::vector<std::string> labels;
  Node list = Node::of_kind(Kind::list);
  for (const Value& item : items) {
    ResolvedPlugin policy = read_plugin(item, PluginKind::policy, inputs, {"told"});
    const std::string label = read_label(item, labels);
    World world = point.world;
    world.arms = arms.arms_for(policy.value->plugin(), item, policy.description);
    item.blaming([&] { policy.value->accept(TrialContext{&world}.for_plugin(Purpose::policy)); });
    std::string all = identity(policy.description, policy.hashes) + measures;
    if (shows_labels) {
      world.policy_label = label;
      all += R"(, "label": )" + json_string(label);
    }
    point.policies.push_back({label, std::move(world), policy.value, std::move(all)});
    policy.description.set("label", Node::string(label));
    list.children.push_back(std::move(policy.description));
  }
  fields.note("policies", std::move(list));

  const auto given = fields.find("reference");
  const auto reference =
      std::find(labels.begin(), labels.end(), given ? given->one_of(labels) : "exact");
  point.reference =
      std::min(static_cast<std::size_t>(reference - labels.begin()), labels.size() - 1);
  fields.note("reference", Node::string(labels[point.reference]));
}

std::optional<IndexStudy> read_index_study(Fields& parent) {
  const auto value = parent.find("index_study");
  if (!value) return std::nullopt;
  Fields fields(*value, {"arms", "horizon"});
  IndexStudy study;
  study.arms = static_cast<std::int32_t>(fields.integer("arms", 1, 1'000'000, study.arms));
  study.horizon = static_cast<std::int32_t>(fields.integer("horizon", 1, 1000, study.horizon));
  parent.note("index_study", fields.resolved());
  return study;
}

}  // namespace

Point read_point(const Node& root, Inputs& inputs, bool world_only) {
  static const std::vector<std::string> keys = split(
      "name description days trials seed budget budget_rule lifetime initial_belief discount "
      "observation "
      "seen_on_arrival answer misreport told dropout arrivals population policies measures "
      "reference "
      "upper_bound index_study plugin_path inputs sweep",
      ' ');
  Fields fields({root, ""}, keys);
  Point point;
  ArmsReader arms = read_world(fields, inputs, point);
  if (world_only) return point;
  point.trials =
      static_cast<std::uint64_t>(fields.integer("trials", 1, limits::trials, default_trials));
  read_policies(fields, inputs, arms, point);
  point.upper_bound = fields.flag("upper_bound");
  if (point.upper_bound && point.world.days > limits::bound_days)
    throw fields.need("upper_bound")
        .error(fmt::format("the bound needs a price for each day, and days is past its limit of {}",
                           with_commas(limits::bound_days)));
  point.index_study = read_index_study(fields);
  point.resolved_json = fields.resolved().json();
  return point;
}

}  // namespace srmab
