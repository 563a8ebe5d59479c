#include "replay.hpp"

#include <algorithm>

#include "experiment/replay.hpp"
#include "results/exports.hpp"
#include "scenario_options.hpp"
#include "shared_options.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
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
  for (const char* flag : {"events", "arms"})
    if (arguments.has(flag) && first != last)
      throw BadInput("--{} needs --point, since the scenario has {} points; --dry-run lists them",
                     flag, last + 1);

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

}  // namespace

Options replay_options() {
  return {{"trial", "T", "runs only trial T, from 0, and prints its rows; stores nothing"},
          {"point", "P", "with --trial: only this point, as --dry-run numbers them"},
          {"policy", "LABEL", "with --trial: only this policy"},
          {"events", "FILE", "writes one trial's events and decisions as CSV; default trial 0"},
          {"arms", "FILE", "writes one trial's outcome for each arm as CSV; default trial 0"}};
}

bool asks_for_replay(const Arguments& arguments) {
  const bool replays = arguments.has("trial") || arguments.has("events") || arguments.has("arms");
  for (const char* flag : {"point", "policy"})
    if (arguments.has(flag) && !replays)
      throw BadInput("--{} needs --trial; to run all trials of part of a scenario, use --set",
                     flag);
  for (const char* flag : {"shard", "dry-run"})
    if (arguments.has(flag) && replays)
      throw BadInput("--{} does not go with --trial, --events or --arms", flag);
  return replays;
}

void replay(const Arguments& arguments, const std::vector<Experiment>& experiments,
            ThreadPool& pool) {
  if (experiments.size() > 1) throw BadInput("--trial, --events and --arms take one scenario");
  const Scenario& scenario = experiments.front().scenario;
  const auto number =
      static_cast<std::uint64_t>(arguments.integer("trial", 0, limits::trials - 1, 0));
  const std::vector<Selected> selected = select(arguments, scenario);
  const std::string command = program_word() + scenario_words(arguments, scenario.file);
  if (arguments.has("events") && arguments.has("arms") &&
      fs::weakly_canonical(fs::absolute(arguments.text("events"))) ==
          fs::weakly_canonical(fs::absolute(arguments.text("arms"))))
    throw BadInput("--events and --arms name the same file");
  Replay trial(scenario, command, number, pool.workers());
  if (arguments.has("events")) trial.trace_events(arguments.text("events"));
  if (arguments.has("arms")) trial.trace_arms(arguments.text("arms"));

  CsvWriter rows(write_output);
  write_trial_header(rows, scenario.axes);
  for (const auto& [point, policy] : selected) {
    const Outcome outcome = trial.run(point, *policy);
    for (const std::string& text : outcome.warnings) warn(printable(policy->label + ": " + text));
    write_trial_row(rows, swept_values(scenario.axes, point), policy->label, number, outcome);
  }
  trial.commit();
  rows.flush();
}

}  // namespace srmab
