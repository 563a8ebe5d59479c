#include "plugin_check/cases.hpp"

#include <algorithm>

#include "plugin_check/row_by_row.hpp"
#include "scenario/inputs/read_plugin.hpp"
#include "scenario/points/scenario.hpp"
#include "support/json.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

const Names ordinary_stream{"days=30", "budget=6", "budget_rule=at_most",
                            "lifetime={min: 2, max: 12}", "arrivals={type: poisson, per_day: 6}"};

// Of two assignments to a key, only the later is kept.
Names overridden(Names earlier, const Names& later) {
  for (const std::string& assignment : later) {
    const std::string key = split(assignment, '=').front() + "=";
    std::erase_if(earlier, [&](const std::string& each) { return each.starts_with(key); });
    earlier.push_back(assignment);
  }
  return earlier;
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

std::vector<Case> awkward_cases(const KindEntry& kind) {
  std::vector<Case> cases = cases_for_any_arm();
  cases.insert(cases.end(), kind.awkward_cases.begin(), kind.awkward_cases.end());
  for (Case& each : cases)
    each.assignments = overridden(kind.example.assignments, each.assignments);
  return cases;
}

Case enlarged(Case usual) {
  usual.assignments = overridden(
      usual.assignments,
      {"arrivals={type: deterministic, per_day: 2500}", "lifetime=5", "days=8", "budget=1000"});
  return usual;
}

Subject::Subject(std::shared_ptr<const Plugin> plugin, const CheckRequest& request,
                 const fs::path& scratch)
    : plugin_(std::move(plugin)), request_(&request) {
  // A world is set up with its scenario, which may give its parameters.
  const bool is_set_by_scenario = plugin_->kind() == PluginKind::world && !request.scenario.empty();
  for (const srmab_parameter* parameter : plugin_->parameters()) {
    const std::string start = std::string(parameter->name) + "=";
    const auto sets_it = [&](const std::string& assignment) {
      return assignment.starts_with(start);
    };
    if (parameter->fallback == nullptr && !is_set_by_scenario &&
        std::ranges::none_of(request.assignments, sets_it))
      made_up_.push_back(start + made_up_value(*parameter, scratch));
  }
  assignments_ = made_up_ + request.assignments;
  if (is_set_by_scenario) return;
  Inputs inputs("", {});
  inputs.catalog().add(plugin_);
  const std::string blame =
      plugin_->file().string() +
      (made_up_.empty() ? "" : " (with made-up parameters; give real ones with --set)");
  configuration_ =
      read_plugin_flags(plugin_->name(), blame, assignments_, plugin_->kind(), inputs).value;
}

std::vector<Subject::KindCase> Subject::cases() const {
  std::vector<KindCase> all;
  const auto add = [&](const std::string& prefix, const std::vector<Case>& cases,
                       bool is_last_resort = false) {
    for (const Case& each : cases) all.push_back({prefix, each, is_last_resort});
  };
  if (plugin_->kind() == PluginKind::arrivals) {
    add("", {{"an ordinary month", {}},
             {"one day", {"days=1"}},
             {"two years", {"days=730", "lifetime=1"}}});
  } else if (plugin_->kind() == PluginKind::world || !request_->scenario.empty()) {
    add("", cases_for_any_arm());
  } else {
    // A measure, or a policy in Python, does not say which arms it is for. One that suits arms with
    // states and credits need not cope with others.
    const bool is_measure = plugin_->kind() == PluginKind::measure;
    for (const KindEntry& kind : known_kinds()) {
      const Abilities arms = point_of({"", kind.example.assignments}).world.arms->abilities();
      if (is_measure || plugin_->entry_for(arms.indices) != nullptr)
        add(kind.example.title, awkward_cases(kind),
            !arms.has_credits && (is_measure || plugin_->python()));
    }
  }
  return all;
}

Subject Subject::row_by_row() const {
  Subject other = *this;
  other.plugin_ = stepped_row_by_row(plugin_);
  return other;
}

Point Subject::point_of(const Case& awkward) const try {
  const Listener deaf;  // to what the cases override
  Catalog catalog = *request_->ours;
  Names assignments;
  if (plugin_->kind() == PluginKind::world) {
    catalog.add(plugin_);
    assignments.push_back("world.type=" + json_string(plugin_->name()));
    for (const std::string& parameter : assignments_) assignments.push_back("world." + parameter);
  }
  const bool is_given = !request_->scenario.empty();
  const auto read = [&](const Names& changes) {
    ScenarioSource source{is_given ? read_file(request_->scenario, limits::scenario_bytes) : "{}",
                          is_given ? request_->scenario : "check.yaml",
                          parse_overrides(changes + assignments)};
    source.worlds_only = true;
    return read_scenario(std::move(source), catalog).points.front();
  };
  // The cases bring arrivals of their own, which are no rows of a table.
  if (is_given && read({}).world.draws_by_row) assignments.emplace_back("population.draw=in_order");
  return read(overridden(ordinary_stream, awkward.assignments));
} catch (const BadInput& problem) {
  throw BadInput("the case {}: {}", unsuited, problem.what());
}

Subject::Prepared Subject::prepare(const Case& awkward) const {
  Prepared prepared{point_of(awkward).world, configuration_};
  World& world = prepared.world;
  const PluginKind kind = plugin_->kind();
  if (kind != PluginKind::policy) {
    const bool has_indices = world.arms->abilities().indices != SRMAB_OTHER_ARMS;
    Inputs inputs("", *request_->ours);
    prepared.policy = read_plugin_flags(has_indices ? "myopic" : "random", "check.yaml", {},
                                        PluginKind::policy, inputs)
                          .value;
  }
  if (kind == PluginKind::arrivals) world.arrivals = configuration_;
  if (kind == PluginKind::measure) world.measures = {{configuration_, "", world.arms}};
  if (kind != PluginKind::world)
    configuration_->accept(TrialContext{&world}.for_plugin(
        kind == PluginKind::measure ? Purpose::measure : Purpose::policy));
  return prepared;
}

}  // namespace srmab
