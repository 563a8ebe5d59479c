#include <set>

#include "experiment/running/command_host.hpp"
#include "experiment/running/runner.hpp"
#include "experiment/slurm/slurm.hpp"
#include "experiment/slurm/slurm_queue.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "tools/srmab/scenario_options.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

// A job may start in another folder, or without this shell's variables.
std::string run_script(const Arguments& arguments, const fs::path& scenario) {
  const char* plugin_path = std::getenv("SRMAB_PLUGIN_PATH");
  return fmt::format("cd {} || exit\nexport SRMAB_PLUGIN_PATH={}\nexec {}{} --out={}{}",
                     shell_word(fs::current_path().string()),
                     shell_word(plugin_path != nullptr ? plugin_path : ""), program_path(),
                     scenario_words(arguments, scenario),
                     shell_word(arguments.text("out", "results")),
                     arguments.has("trust-store") ? " --trust-store" : "");
}

// One pass over the trials: a tally of each shard would visit every job once for each.
std::vector<std::uint64_t> unfinished_shards(const Experiment& experiment, std::uint64_t count) {
  std::set<std::uint64_t> shards;
  for (const Job& job : experiment.jobs)
    for (std::uint64_t trial = 0; trial < job.trials && shards.size() < count; ++trial)
      if (!job.finished.has(trial)) shards.insert(Shard::holder(trial, job.dealt, count));
  return {shards.begin(), shards.end()};
}

void submit_one(const Arguments& arguments, Experiment& experiment, Submission submission) {
  const fs::path folder = results_folder(arguments, experiment.scenario);
  const std::string name = printable(experiment.scenario.name);
  SubmitLock lock(folder);
  if (const auto job = lock.take_unless_queued(submission.sbatch.clusters))
    return write_output(fmt::format(
        "{}: job {} is still queued or running, so nothing was submitted\n", name, *job));

  ThreadPool pool(1);
  CommandHost host(pool, worker_command(arguments));
  settle_reuse(experiment, folder, read_reuse(arguments), host,
               [&] { experiment.mark_finished(folder); });
  submission.shards = unfinished_shards(experiment, submission.shard_count);
  if (submission.shards.empty()) {
    write_output(name + ": every trial is finished, so nothing was submitted\n");
    for (Job& job : experiment.jobs) job.finished = {};  // the run finds out for itself
    return announce_results(
        folder, experiment.manifest,
        run_experiment(experiment, {folder, {}, Reuse::trusted}, host).summaries);
  }

  submission.folder = folder;
  submission.run_script = run_script(arguments, experiment.scenario.file);
  submission.merge_script =
      "exec " + program_path() + " merge " + shell_word(fs::absolute(folder).string());
  const std::string share =
      with_commas(submission.shards.size()) + " of " + counted(submission.shard_count, "shard");
  if (submission.sbatch.test_only)
    return write_output(fmt::format("{}{}: tested {}, so nothing was submitted\n",
                                    test_submission(submission), name, share));
  const SlurmJobs jobs = submit(submission);
  write_output(fmt::format("{}: submitted {} as job{} {}, and their merge as job {}\n", name, share,
                           jobs.arrays.size() > 1 ? "s" : "", joined(jobs.arrays, ", "),
                           jobs.merge));
  note(fmt::format("Logs will be in {}", printable((folder / "slurm").string())));
}

void submit_all(const Arguments& arguments) {
  Submission common;
  common.shard_count = static_cast<std::uint64_t>(arguments.integer("shards", 1, limits::shards));
  common.most_running =
      static_cast<std::uint64_t>(arguments.integer("max-running", 1, limits::shards, 0));
  common.sbatch = read_sbatch_options(arguments.passed_on);
  for (Experiment& experiment : load_experiments(arguments))
    submit_one(arguments, experiment, common);
}

}  // namespace

Command submit_command() {
  return {"submit",
          "SCENARIO... --shards N [OPTIONS] [-- SBATCH-OPTIONS]",
          "Submits scenarios to Slurm, as job arrays followed by a merge.\nOnly shards with "
          "unfinished trials are submitted.",
          1,
          SIZE_MAX,
          Options{{"shards", "N", "the number of shards, each a task of a job array"},
                  {"max-running", "N",
                   "the most shards of a scenario that run at once; default: all"}} +
              scenario_options(),
          submit_all,
          true};
}

}  // namespace srmab
