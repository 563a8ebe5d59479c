#include "scenario/points/read_point.hpp"

#include <algorithm>
#include <charconv>

#include "arms/reading/read_arms.hpp"
#include "scenario/inputs/read_plugin.hpp"
#include "simulation/simulation.hpp"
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

// All but the arms. Returns the hashes of its files.
std::string read_world(Fields& fields, Inputs& inputs, World& world) {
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
  return arrivals.hashes;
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
  // A user's measure may read the policy's label, which then decides its numbers.
  const bool shows_labels =
      std::ranges::any_of(point.world.measures, [&](const ChosenMeasure& measure) {
        const Plugin& plugin = measure.configuration->plugin();
        return plugin.abi().abi_version >= 3 && !inputs.catalog().is_ours(plugin);
      });
  const std::vector<Value> items = fields.need("policies").items();
  if (items.size() > limits::policies)
    throw fields.need("policies")
        .error(fmt::format("the list is past the limit of {} policies", limits::policies));
  std::vector<std::string> labels;
  Node list = Node::of_kind(Kind::list);
  for (const Value& item : items) {
    ResolvedPlugin policy =
        read_plugin(item, PluginKind::policy, inputs, ArmsReader::policy_keys());
    const std::string label = read_label(item, labels);
    World world = point.world;
    world.arms = arms.shown_to({policy.value->plugin(), item, policy.description});
    item.blaming([&] { policy.value->accept(TrialContext{&world}.for_plugin(Purpose::policy)); });
    std::string all = identity(policy.description, policy.hashes) + measures;
    world.policy_label = label;
    if (shows_labels) all += R"(, "label": )" + json_string(label);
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

std::string read_metric(Fields& fields) {
  const auto given = fields.find("metric");
  if (!given) return "";
  if (trimmed(given->text()).empty()) throw given->not_a("a name");
  fields.note("metric", Node::string(given->text()));
  return given->text();
}

bool read_upper_bound(Fields& fields, const Point& point) {
  if (!fields.flag("upper_bound")) return false;
  const Value given = fields.need("upper_bound");
  if (const Abilities& arms = point.world.arms->abilities(); !arms.has_bound)
    throw given.error(
        fmt::format("{} have no bound; compare with a policy that has sees: all", arms.noun));
  if (point.world.days > limits::bound_days)
    throw given.error(
        fmt::format("the bound needs a price for each day, and days is past its limit of {}",
                    with_commas(limits::bound_days)));
  return true;
}

// The trials from which the benefit of arms without credits counts.
std::optional<PolicyChoice> baseline_of(const Fields& fields, Inputs& inputs, const Point& point) {
  const Abilities& arms = point.world.arms->abilities();
  if (arms.has_credits) return std::nullopt;
  const auto metric = fields.find("metric");
  if (arms.forbids_actions) {
    if (is_word(metric, "benefit"))
      throw metric->error(
          "the benefit counts from never acting, which allowed may forbid; use reward");
    return std::nullopt;
  }
  for (const PolicyChoice& policy : point.policies)
    if (const Plugin& plugin = policy.configuration->plugin();
        plugin.name() == "none" && inputs.catalog().is_ours(plugin))
      return policy;
  if (metric && !is_word(metric, "benefit")) return std::nullopt;
  PolicyChoice none{"none", point.world, never_acting(), R"("never acting")"};
  none.world.measures.clear();
  return none;
}

}  // namespace

Point read_point(const Node& root, Inputs& inputs, bool world_only) {
  static const Names keys =
      split(
          "name description days trials seed budget budget_rule lifetime discount dropout arrivals "
          "policies measures reference metric upper_bound plugin_path inputs sweep",
          ' ') +
      ArmsReader::keys();
  Fields fields({root, ""}, keys);
  Point point;
  // The world's keys are noted first, so that they alone make its identity.
  const std::string hashes = read_world(fields, inputs, point.world);
  ArmsReader arms(fields, inputs, point.world);
  point.identity = identity(fields.resolved(), hashes + arms.hashes());
  fields.need("arrivals").blaming([&] {
    point.world.arrivals->accept(TrialContext{&point.world}.for_plugin(Purpose::arrivals));
  });
  if (world_only) return point;
  point.trials =
      static_cast<std::uint64_t>(fields.integer("trials", 1, limits::trials, default_trials));
  read_policies(fields, inputs, arms, point);
  point.metric = read_metric(fields);
  point.upper_bound = read_upper_bound(fields, point);
  point.study = arms.read_study();
  point.baseline = baseline_of(fields, inputs, point);
  point.resolved_json = fields.resolved().json();
  return point;
}

}  // namespace srmab
