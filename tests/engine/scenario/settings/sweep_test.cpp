#include <map>
#include <random>

#include "scenario/settings/yaml.hpp"
#include "support/catch.hpp"
#include "support/scenarios.hpp"
#include "support/text.hpp"

namespace srmab::test {
namespace {

const std::string sweep_base =
    "days: 4\nbudget: 2\nlifetime: {min: 1, max: 9}\narrivals: {type: poisson, per_day: 3}\n"
    "policies: [myopic, {type: lagrangian, label: a}]\n";

// A way to write a setting, and the leaves of the resolved scenario that it speaks of. # is a
// digit.
struct Spelling {
  std::string key, value;
  std::map<std::string, std::string> leaves;
};

const std::vector<std::vector<Spelling>> families{
    {{"arrivals.per_day", "#", {{"arrivals.per_day", "#"}}},
     {"arrivals",
      "{type: poisson, per_day: #}",
      {{"arrivals.type", "poisson"}, {"arrivals.per_day", "#"}}},
     {"arrivals", "deterministic", {{"arrivals.type", "deterministic"}}},
     {"arrivals.type", "poisson", {{"arrivals.type", "poisson"}}}},
    {{"budget", "#", {{"budget", "#"}}},
     {"budget", "{fraction: 0.#}", {{"budget.fraction", "0.#"}}},
     {"budget.fraction", "0.#", {{"budget.fraction", "0.#"}}}},
    {{"lifetime", "#", {{"lifetime", "#"}}},
     {"lifetime", "{min: #, max: 9}", {{"lifetime.min", "#"}, {"lifetime.max", "9"}}},
     {"lifetime.min", "#", {{"lifetime.min", "#"}}}},
    {{"policies.a.rounds", "#", {{"policies.1.rounds", "#"}}},
     {"policies.1.rounds", "#", {{"policies.1.rounds", "#"}}},
     {"policies.1.sample", "#", {{"policies.1.sample", "#"}}},
     {"policies",
      "[none, {type: lagrangian, label: a, rounds: #}]",
      {{"policies.1.rounds", "#"}}}}};

std::string leaf(const Node& root, const std::string& path) {
  const Node* node = &root;
  for (const std::string& name : split(path, '.')) {
    node = node->is(Node::Kind::list) ? &node->children.at(std::stoul(name)) : node->find(name);
    if (node == nullptr) return "(absent)";
  }
  return node->flow();
}

// Whether all that a label says is so in the resolved scenario.
bool is_true(const Node& said, const Node& ran, const std::string& path) {
  if (said.is(Node::Kind::scalar))
    return leaf(ran, path) == said.text || leaf(ran, path + ".type") == said.text;
  for (std::size_t i = 0; i < said.children.size(); ++i) {
    const Node& child = said.children[i];
    if (!is_true(child, ran, path + "." + (child.key.empty() ? std::to_string(i) : child.key)))
      return false;
  }
  return true;
}

struct Overlaps {
  std::string yaml = sweep_base + "sweep:\n";
  std::vector<std::string> flags;
  std::map<std::string, std::string> wanted;  // leaves, by the last flag that speaks of each

  explicit Overlaps(std::mt19937& rng) {
    const auto& family = families[rng() % families.size()];
    const auto digit = [&] { return std::to_string(1 + rng() % 8); };
    for (auto axes = rng() % 3; axes > 0; --axes) {
      const Spelling& swept = family[rng() % family.size()];
      yaml += fmt::format("  - {}: [{}, {}]\n", swept.key, replaced(swept.value, "#", digit()),
                          replaced(swept.value, "#", digit()));
    }
    for (auto count = rng() % 3; count > 0; --count) {
      const Spelling& set = family[rng() % family.size()];
      const std::string number = digit();
      flags.push_back(set.key + "=" + replaced(set.value, "#", number));
      std::erase_if(wanted, [&](const auto& earlier) {
        return (earlier.first + ".").starts_with(set.key + ".") ||
               set.key.starts_with(earlier.first + ".");
      });
      for (const auto& [path, value] : set.leaves) wanted[path] = replaced(value, "#", number);
    }
  }
};

}  // namespace

TEST_CASE("however keys overlap, labels are true and flags hold, or it is refused", "[sweep]") {
  std::mt19937 rng(11);
  int accepted = 0;
  for (int round = 0; round < 600; ++round) {
    const Overlaps given(rng);
    CAPTURE(given.yaml, given.flags);
    Scenario scenario;
    refusal_of([&] { scenario = scenario_from(given.yaml, given.flags); });
    accepted += scenario.points.empty() ? 0 : 1;
    for (std::size_t point = 0; point < scenario.points.size(); ++point) {
      const Node ran = parse_yaml(scenario.points[point].resolved_json, "ran");
      for (const auto& [path, value] : given.wanted) CHECK(leaf(ran, path) == value);
      const auto keys = swept_keys(scenario.axes), labels = swept_values(scenario.axes, point);
      for (std::size_t i = 0; i < keys.size(); ++i) {
        CAPTURE(keys[i], labels[i]);
        CHECK(is_true(parse_yaml(labels[i], "label"), ran, replaced(keys[i], ".a.", ".1.")));
      }
    }
  }
  CHECK(accepted > 350);
}

TEST_CASE("a flag inside a swept value shows in its label", "[sweep]") {
  const auto labels = [](const std::string& axis, const std::string& flag) {
    return scenario_from(sweep_base + "sweep: [" + axis + "]", {flag}).axes.front().steps;
  };
  using Steps = std::vector<std::vector<std::string>>;
  CHECK(labels("{arrivals: [{type: poisson, per_day: 10}, {type: poisson, per_day: 100}]}",
               "arrivals.per_day=5") == Steps{{"{type: poisson, per_day: 5}"}});
  CHECK(labels("{arrivals: [poisson, deterministic]}", "arrivals.per_day=5") ==
        Steps{{"poisson"}, {"deterministic"}});
  CHECK(labels("{arrivals: [{label: busy, type: poisson, per_day: 100}]}", "arrivals.per_day=5") ==
        Steps{{"busy (arrivals.per_day=5)"}});
  CHECK(labels("{policies.a.rounds: [1, 2]}", "policies.1.rounds=7") == Steps{{"7"}});
  CHECK(labels("{budget: [1, 2]}", "budget.fraction=0.5") == Steps{{"{fraction: 0.5}"}});
  CHECK(contains(refusal_of([&] { labels("{budget.fraction: [0.1, 0.2]}", "budget=5"); }),
                 "--set 'budget=5': the sweep of budget.fraction would undo it"));
}

}  // namespace srmab::test
