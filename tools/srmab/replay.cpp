#include "replay.hpp"

#include <algorithm>

#include "experiment/event_log.hpp"
#include "plugin_host/instance.hpp"
#include "results/exports.hpp"
#include "scenario_options.hpp"
#include "shared_options.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

struct Selected {
  std::size_t point;
  const PolicyChoice* policy;
};

std::vector<Selected> select(const Arguments& arguments, const Scenario& scenario) {
  std::size_t first = 0, last = scenario.points.size() - 1;
  if (arguments.has("point"))
    first = last =
        static_cast<std::size_t>(arguments.integer("point", 0, static_cast<std::int64_t>(last)));
  if (arguments.has("events") && first != last)
    throw BadInput("--events needs --point, since the scenario has {} points; --dry-run lists them",
                   last + 1);

  std::vector<Selected> selected;
  std::vector<std::string> others;
  for (std::size_t point = first; point <= last; ++point)
    for (const PolicyChoice& policy : scenario.points[point].policies) {
      if (policy.label == arguments.text("policy", policy.label))
        selected.push_back({point, &policy});
      else if (point == first)
        others.push_back(policy.label);
    }
  if (selected.empty())
    throw BadInput("--policy: the scenario has no {}; {}", in_quotes(arguments.text("policy")),
                   suggestion(arguments.text("policy"), others));
  return selected;
}

// The events that led up to a plugin's fault are what its author needs, so they are kept too.
class EventFile {
 public:
  explicit EventFile(const fs::path& path)
      : file_(path), csv_([this](std::string_view bytes) { file_.write(bytes); }) {
    EventLog::write_header(csv_);
  }

  Outcome simulate_into(const TrialContext& trial, const PolicyChoice& policy) {
    EventLog log(csv_, policy.label, trial.for_plugin(Purpose::policy).model.full_observation != 0);
    try {
      return simulate(trial, *policy.configuration, &log);
    } catch (const PluginFault&) {
      commit();
      throw;
    }
  }

  void commit() {
    csv_.flush();
    file_.commit();
  }

 private:
  AtomicFile file_;
  CsvWriter csv_;
};

}  // namespace

Options replay_options() {
  return {{"trial", "T", "runs only trial T, from 0, and prints its rows; stores nothing"},
          {"point", "P", "with --trial: only this point, as --dry-run numbers them"},
          {"policy", "LABEL", "with --trial: only this policy"},
          {"events", "FILE", "writes one trial's events and decisions as CSV; default trial 0"}};
}

bool asks_for_replay(const Arguments& arguments) {
  const bool replays = arguments.has("trial") || arguments.has("events");
  for (const char* flag : {"point", "policy"})
    if (arguments.has(flag) && !replays)
      throw BadInput("--{} needs --trial; to run all trials of part of a scenario, use --set",
                     flag);
  for (const char* flag : {"shard", "dry-run"})
    if (arguments.has(flag) && replays)
      throw BadInput("--{} does not go with --trial or --events", flag);
  return replays;
}

void replay(const Arguments& arguments, const std::vector<Experiment>& experiments,
            ThreadPool& pool) {
  if (experiments.size() > 1) throw BadInput("--trial and --events take one scenario");
  const Scenario& scenario = experiments.front().scenario;
  const auto number =
      static_cast<std::uint64_t>(arguments.integer("trial", 0, limits::trials - 1, 0));
  const std::vector<Selected> selected = select(arguments, scenario);
  const std::string command = program_word() + scenario_words(arguments, scenario.file);
  std::optional<EventFile> events;
  if (arguments.has("events")) events.emplace(arguments.text("events"));

  CsvWriter rows(write_output);
  write_trial_header(rows, scenario.axes);
  for (const auto& [point, policy] : selected) {
    const std::string again = replay_command(command, scenario, point, policy->label);
    const TrialContext trial{&scenario.points[point].world, number, pool.workers(), again.c_str()};
    const Outcome outcome =
        events ? events->simulate_into(trial, *policy) : simulate(trial, *policy->configuration);
    write_trial_row(rows, swept_values(scenario.axes, point), policy->label, number, outcome);
  }
  if (events) events->commit();
  rows.flush();
}

}  // namespace srmab
