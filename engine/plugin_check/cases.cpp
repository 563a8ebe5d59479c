#include "plugin_check/cases.hpp"

#include <algorithm>

#include "scenario/read_plugin.hpp"
#include "scenario/scenario.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr const char* ordinary_scenario = R"(
days: 30
budget: 6
lifetime: {min: 2, max: 12}
arrivals: {type: poisson, per_day: 6}
policies: [myopic]
)";

std::string every_extreme_arm() {
  std::vector<std::string> groups(16);
  for (unsigned bits = 0; bits < groups.size(); ++bits)
    groups[bits] =
        fmt::format("{{p01_passive: {}, p11_passive: {}, p01_active: {}, p11_active: {}}}",
                    bits & 1U, bits >> 1 & 1U, bits >> 2 & 1U, bits >> 3);
  return "population={type: groups, groups: [" + joined(groups, ", ") + "]}";
}

// A periodic model with negative rewards, and a sparse one with a state that it never leaves.
constexpr const char* two_models = R"(population={type: groups, groups: [
  {type: tabular, actions: [
    {transitions: [[0, 1, 0], [0, 0, 1], [1, 0, 0]], rewards: [-1, 0, 2]},
    {transitions: [[0.5, 0.25, 0.25], [0.1, 0.2, 0.7], [0, 0, 1]], rewards: [-1, 0.5, 1]}]},
  {type: tabular, actions: [
    {transitions: [[1, 0], [0.3, 0.7]], rewards: [0, 1]},
    {transitions: [[1, 0], [0.1, 0.9]], rewards: [0, 1]}]}]})";

std::string one_state_population(const std::string& more_actions) {
  return "population={type: tabular, actions: [{transitions: [[1]], rewards: [0]}, " +
         more_actions + "]}";
}

std::vector<Case> cases_for_any_arm() {
  return {{"an ordinary stream", {}},
          {"no arms", {"arrivals={type: cohort, size: 0}"}},
          {"one arm", {"arrivals={type: cohort, size: 1}", "lifetime=30", "budget=1"}},
          {"budget 0", {"budget=0"}},
          {"a budget beyond the population", {"budget=1000000"}},
          {"lifetime 1", {"lifetime=1"}},
          {"days with no arms or no budget",
           {"arrivals={type: cohort, size: 9, every: 14}", "budget=[2, 0, 5]"}},
          {"an exact budget", {"budget_rule=exactly"}}};
}

std::vector<Case> two_state_cases() {
  std::vector<Case> cases = cases_for_any_arm();
  cases.push_back({"probabilities of 0 and 1", {every_extreme_arm()}});
  cases.push_back({"full observation, dropout and a discount",
                   {"observation=full", "dropout=0.1", "discount=0.9", "initial_belief=0.5"}});
  cases.push_back({"noisy estimates, and calls that fail",
                   {"told={noise: 0.3}", "answer={bad: 0.4, good: 0.8}", "misreport=0.1",
                    "initial_belief=resting"}});
  cases.push_back({"unanswered calls under full observation", {"observation=full", "answer=0.5"}});
  return cases;
}

std::vector<Case> tabular_cases() {
  std::vector<Case> cases = cases_for_any_arm();
  cases.push_back({"dropout and a discount", {"dropout=0.1", "discount=0.9"}});
  for (Case& each : cases) each.assignments.emplace_back(two_models);
  cases.push_back({"one state, and a pull that costs 2.5",
                   {one_state_population("{transitions: [[1]], rewards: [1], cost: 2.5}")}});
  cases.push_back({"three actions",
                   {one_state_population("{transitions: [[1]], rewards: [1], cost: 1}, "
                                         "{transitions: [[1]], rewards: [4], cost: 3}")}});
  for (Case& each : cases) each.title = tabular_prefix + each.title;
  return cases;
}

std::string made_up_value(const srmab_parameter& parameter, const fs::path& scratch) {
  if (parameter.type == SRMAB_BOOLEAN) return "true";
  if (parameter.type == SRMAB_TEXT)
    return json_string(
        split(parameter.choices != nullptr ? parameter.choices : "text", '|').front());
  if (parameter.type == SRMAB_FILE) {
    write_file(scratch / "made-up.csv", "start,end\n0,9\n0,4\n3,40\n");
    return json_string(scratch / "made-up.csv");
  }
  return fmt::format(
      "{}", parameter.min < parameter.max ? std::clamp(3.0, parameter.min, parameter.max) : 3);
}

}  // namespace

std::vector<Case> awkward_cases(const srmab_plugin& plugin) {
  if (plugin.arrivals != nullptr)
    return {{"an ordinary month", {}},
            {"one day", {"days=1"}},
            {"two years", {"days=730", "lifetime=1"}}};
  const bool is_measure = plugin.measure != nullptr;
  std::vector<Case> cases =
      plugin.policy != nullptr || is_measure ? two_state_cases() : std::vector<Case>{};
  if (plugin.tabular_policy != nullptr || is_measure)
    std::ranges::copy(tabular_cases(), std::back_inserter(cases));
  return cases;
}

Case enlarged(Case usual) {
  for (const char* assignment :
       {"arrivals={type: deterministic, per_day: 2500}", "lifetime=5", "days=8", "budget=1000"}) {
    const std::string key = split(assignment, '=').front() + "=";
    std::erase_if(usual.assignments,
                  [&](const std::string& earlier) { return earlier.starts_with(key); });
    usual.assignments.emplace_back(assignment);
  }
  return usual;
}

Subject::Subject(std::shared_ptr<const Plugin> plugin, const std::vector<std::string>& assignments,
                 const Catalog& ours, const fs::path& scratch)
    : plugin_(std::move(plugin)), ours_(&ours) {
  for (const srmab_parameter* parameter : plugin_->parameters()) {
    const std::string start = std::string(parameter->name) + "=";
    const auto sets_it = [&](const std::string& assignment) {
      return assignment.starts_with(start);
    };
    if (parameter->fallback == nullptr &&
        std::none_of(assignments.begin(), assignments.end(), sets_it))
      made_up_.push_back(start + made_up_value(*parameter, scratch));
  }
  std::vector<std::string> all = made_up_;
  all.insert(all.end(), assignments.begin(), assignments.end());
  Inputs inputs("", {});
  inputs.catalog().add(plugin_);
  const std::string blame =
      plugin_->file().string() +
      (made_up_.empty() ? "" : " (with made-up parameters; give real ones with --set)");
  configuration_ = read_plugin_flags(plugin_->name(), blame, all, plugin_->kind(), inputs).value;
}

Subject::Prepared Subject::prepare(const Case& awkward) const {
  const Point point =
      parse_scenario(ordinary_scenario, "check.yaml", awkward.assignments, *ours_).points.front();
  Prepared prepared{point.world, point.policies.front().configuration};
  if (plugin_->kind() == PluginKind::policy) prepared.policy = configuration_;
  if (plugin_->kind() == PluginKind::arrivals) prepared.world.arrivals = configuration_;
  if (plugin_->kind() == PluginKind::measure)
    prepared.world.measures = {{configuration_, "", point.world.arms}};
  configuration_->accept(TrialContext{&prepared.world}.for_plugin(Purpose::policy));
  return prepared;
}

}  // namespace srmab
