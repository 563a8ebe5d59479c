#include "experiment/due/editions.hpp"
#include "experiment/running/command_host.hpp"
#include "experiment/running/runner.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "support/text_table.hpp"
#include "tools/srmab/replay.hpp"
#include "tools/srmab/scenario_options.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

void list_points(Experiment& experiment, const fs::path& folder, const Shard& shard, Reuse reuse) {
  use_latest_editions(experiment, folder);
  if (reuse != Reuse::none) experiment.mark_finished(folder);
  const std::vector<Axis>& axes = experiment.scenario.axes;
  std::vector<Tally> tallies(experiment.scenario.points.size());
  for (const Job& job : experiment.jobs) tallies[job.point].add(job, shard);

  const auto row = [](std::string first, std::vector<std::string> cells, std::string done,
                      std::string due) {
    cells.insert(cells.begin(), std::move(first));
    cells.insert(cells.end(), {std::move(done), std::move(due)});
    return cells;
  };
  TextTable table{1 + swept_keys(axes).size(), {row("point", swept_keys(axes), "done", "to do")}};
  for (std::size_t p = 0; p < tallies.size(); ++p)
    table.rows.push_back(row(std::to_string(p), swept_values(axes, p),
                             with_commas(tallies[p].finished), with_commas(tallies[p].due)));
  const Tally total = experiment.tally(shard);
  write_output(fmt::format("{}: {}; over all policies, {} done and {} to do\n{}\n",
                           printable(experiment.scenario.name), counted(tallies.size(), "point"),
                           counted(total.finished, "trial"), with_commas(total.due),
                           table.aligned()));
}

void serve(const Arguments& arguments) {
  std::vector<Experiment> experiments;
  serve_trials([&](const std::string& /*greeting*/) {
    experiments = load_experiments(arguments);
    return std::span<const Experiment>(experiments);
  });
}

void run(const Arguments& arguments) {
  if (is_worker()) return serve(arguments);
  const Reuse reuse = read_reuse(arguments);
  const auto shard =
      arguments.has("shard") ? std::optional(Shard::parse(arguments.text("shard"))) : std::nullopt;
  const int threads = read_thread_count(arguments);
  ThreadPool pool(threads);
  std::vector<Experiment> experiments = load_experiments(arguments);
  if (asks_for_replay(arguments)) return replay(arguments, experiments, pool);

  CommandHost host(pool, worker_command(arguments));
  for (Experiment& experiment : experiments) {
    const fs::path folder = results_folder(arguments, experiment.scenario);
    if (arguments.has("dry-run")) {
      list_points(experiment, folder, shard.value_or(Shard{}), reuse);
      continue;
    }
    const RunResult result = run_experiment(experiment, {folder, shard, reuse}, host);
    note(result.tally.text(experiment.scenario.name, threads));
    if (shard)
      note(fmt::format("When every shard is done: {} merge {}", program_word(),
                       shell_word(folder.string())));
    else
      announce_results(folder, experiment.manifest, result.summaries);
  }
}

}  // namespace

Command run_command() {
  return {"run",
          "SCENARIO... [OPTIONS]",
          "Runs scenarios and prints their summaries.\nTrials that are already stored are not run "
          "again.",
          1,
          SIZE_MAX,
          scenario_options() + thread_options() +
              Options{{"shard", "I/N", "runs share I of N, from 0, into its own store"},
                      {"dry-run", "", "lists the points and what is still to do"},
                      {"quiet", "", "shows no progress or notes"}} +
              replay_options(),
          run};
}

}  // namespace srmab
