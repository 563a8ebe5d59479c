#include "tools/srmab/replay.hpp"

#include <algorithm>
#include <set>

#include "experiment/traces/replay.hpp"
#include "plugin_host/instance.hpp"
#include "results/summaries/exports.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "tools/srmab/scenario_options.hpp"
#include "tools/srmab/shared_options.hpp"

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

struct Trials {
  std::uint64_t first, last;
  bool is_range;
};

Trials read_trials(const Arguments& arguments) {
  const auto read = [](const std::string& text) {
    Arguments one;
    one.flags["trial"] = {text};
    return static_cast<std::uint64_t>(one.integer("trial", 0, limits::trials - 1));
  };
  const std::string text = arguments.text("trial", "0");
  const std::size_t dash = text.find('-', 1);
  if (dash == std::string::npos) return {read(text), read(text), false};
  const Trials trials{read(text.substr(0, dash)), read(text.substr(dash + 1)), true};
  if (trials.first > trials.last)
    throw BadInput("--trial: the range {} runs backwards", in_quotes(text));
  return trials;
}

// The file that a flag names, if it is given.
class TraceFile {
 public:
  TraceFile(const Arguments& arguments, const std::string& flag, std::optional<Trace>& trace)
      : trace_(trace) {
    if (!arguments.has(flag)) return;
    file_.emplace(arguments.text(flag));
    trace.emplace(Trace{CsvWriter([this](std::string_view bytes) { file_->write(bytes); })});
  }

  void commit() {
    if (!file_) return;
    trace_->csv.flush();
    file_->commit();
  }

 private:
  std::optional<Trace>& trace_;
  std::optional<AtomicFile> file_;
};

}  // namespace

Options replay_options() {
  return {
      {"trial", "T",
       "runs only trial T, from 0, or a range such as 0-99, and prints their rows; stores nothing"},
      {"point", "P", "with --trial: only this point, as --dry-run numbers them"},
      {"policy", "LABEL", "with --trial: only this policy"},
      {"events", "FILE", "writes those trials' events and decisions as CSV; default trial 0"},
      {"arms", "FILE", "writes their outcome for each arm as CSV; default trial 0"}};
}

bool asks_for_replay(const Arguments& arguments) {
  const bool replays = arguments.has("trial") || arguments.has("events") || arguments.has("arms");
  for (const char* flag : {"point", "policy"})
    if (arguments.has(flag) && !replays)
      throw BadInput("--{} needs --trial; to run all trials of part of a scenario, use --set",
                     flag);
  for (const char* flag : {"shard", "dry-run", "fresh", "trust-store"})
    if (arguments.has(flag) && replays)
      throw BadInput("--{} does not go with --trial, --events or --arms", flag);
  return replays;
}

void replay(const Arguments& arguments, const std::vector<Experiment>& experiments,
            ThreadPool& pool) {
  if (experiments.size() > 1) throw BadInput("--trial, --events and --arms take one scenario");
  const Scenario& scenario = experiments.front().scenario;
  const Trials trials = read_trials(arguments);
  const std::vector<Selected> selected = select(arguments, scenario);
  const std::string command = program_word() + scenario_words(arguments, scenario.file);
  if (arguments.has("events") && arguments.has("arms") &&
      fs::weakly_canonical(fs::absolute(arguments.text("events"))) ==
          fs::weakly_canonical(fs::absolute(arguments.text("arms"))))
    throw BadInput("--events and --arms name the same file");
  Replay replay{scenario, command, pool.workers()};
  replay.names_trials = trials.is_range;
  TraceFile events(arguments, "events", replay.events), arms(arguments, "arms", replay.arms);

  CsvWriter rows(write_output);
  write_trial_header(rows, scenario.axes);
  std::set<std::string> warnings;
  for (const auto& [point, policy] : selected)
    for (std::uint64_t trial = trials.first; trial <= trials.last; ++trial) try {
        const Outcome outcome = replay.run(point, *policy, trial);
        for (const std::string& text : outcome.warnings)
          if (const std::string line = printable(policy->label + ": " + text);
              warnings.insert(line).second)
            warn(line);
        write_trial_row(rows, swept_values(scenario.axes, point), policy->label, trial, outcome);
      } catch (const PluginFault&) {
        events.commit();  // what led up to a fault is what the plugin's author needs
        throw;
      }
  events.commit();
  arms.commit();
  rows.flush();
}

}  // namespace srmab
