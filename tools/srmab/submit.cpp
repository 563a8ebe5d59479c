#include "experiment/runner.hpp"
#include "experiment/slurm.hpp"
#include "scenario_options.hpp"
#include "shared_options.hpp"
#include "support/limits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::string program_path() { return shell_word(fs::read_symlink("/proc/self/exe").string()); }

// A job may start in another folder, or without this shell's variables.
std::string run_script(const Arguments& arguments, const fs::path& scenario) {
  const char* plugin_path = std::getenv("SRMAB_PLUGIN_PATH");
  return fmt::format("cd {} || exit\nexport SRMAB_PLUGIN_PATH={}\nexec {}{} --out={}",
                     shell_word(fs::current_path().string()),
                     shell_word(plugin_path != nullptr ? plugin_path : ""), program_path(),
                     scenario_words(arguments, scenario),
                     shell_word(arguments.text("out", "results")));
}

void submit_one(const Arguments& arguments, Experiment& experiment, std::uint64_t shard_count) {
  const fs::path folder = results_folder(arguments, experiment.scenario);
  const std::string name = printable(experiment.scenario.name);
  if (const auto job = unfinished_job(folder))
    return write_output(fmt::format(
        "{}: job {} is still queued or running, so nothing was submitted\n", name, *job));

  Submission submission{
      folder,
      run_script(arguments, experiment.scenario.file),
      "exec " + program_path() + " merge " + shell_word(fs::absolute(folder).string()),
      shard_count,
      {},
      arguments.passed_on};
  experiment.mark_finished(folder);
  for (Shard shard{0, shard_count}; shard.index < shard_count; ++shard.index)
    if (experiment.tally(shard).due > 0) submission.shards.push_back(shard.index);

  if (submission.shards.empty()) {
    write_output(name + ": every trial is finished, so nothing was submitted\n");
    for (Job& job : experiment.jobs) job.finished = {};  // the run finds out for itself
    ThreadPool pool(1);
    return announce_results(folder, experiment.manifest,
                            run_experiment(experiment, folder, std::nullopt, pool).summaries);
  }
  const SlurmJobs jobs = submit(submission);
  write_output(fmt::format("{}: submitted {} of {} as job {}, and their merge as job {}\n", name,
                           submission.shards.size(), counted(shard_count, "shard"), jobs.array,
                           jobs.merge));
  note(fmt::format("Logs will be in {}", (folder / "slurm").string()));
}

void submit_all(const Arguments& arguments) {
  const auto shards = static_cast<std::uint64_t>(arguments.integer("shards", 1, limits::shards));
  for (const std::string& option : arguments.passed_on)
    if (option.starts_with("--array") || option.starts_with("-a") || option.starts_with("--wrap"))
      throw BadInput("{} cannot be passed to sbatch: srmab makes the array and its script",
                     in_quotes(option));
  for (Experiment& experiment : load_experiments(arguments))
    submit_one(arguments, experiment, shards);
}

}  // namespace

Command submit_command() {
  return {"submit",
          "SCENARIO... --shards N [OPTIONS] [-- SBATCH-OPTIONS]",
          "Submits scenarios to Slurm, as job arrays followed by a merge.\nOnly shards with "
          "unfinished trials are submitted.",
          1,
          SIZE_MAX,
          Options{{"shards", "N", "the size of the job array"}} + scenario_options(),
          submit_all,
          true};
}

}  // namespace srmab
