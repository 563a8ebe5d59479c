#include "experiment/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/upper_bound.hpp"
#include "experiment/provenance.hpp"
#include "experiment/stopwatch.hpp"
#include "results/folder.hpp"
#include "simulation/simulation.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

bool is_python(const std::shared_ptr<const Configuration>& configuration) {
  return configuration->plugin().python().has_value();
}

std::vector<Job> jobs_of(const Scenario& scenario, std::size_t number, const std::string& command) {
  const Point& point = scenario.points[number];
  std::vector<Job> jobs;
  const auto add = [&](std::string task, const std::string& label, const World& world, auto run) {
    Job& job = jobs.emplace_back();
    job.task_json = std::move(task);
    job.point = number;
    job.world = &world;
    job.has_python = is_python(world.arrivals);
    job.trials = point.trials;
    job.run = std::move(run);
    job.replay = replay_command(command, scenario, number, label);
  };
  const bool measures_in_python =
      std::ranges::any_of(point.world.measures, is_python, &ChosenMeasure::configuration);
  for (const PolicyChoice& policy : point.policies) {
    add(R"("policy": )" + policy.identity, policy.label, policy.world,
        [configuration = policy.configuration](const TrialContext& trial) {
          return simulate(trial, *configuration);
        });
    if (measures_in_python || is_python(policy.configuration)) jobs.back().has_python = true;
  }
  // Only the arrival process can fail in these, and any policy replays that.
  const std::string& any_policy = point.policies.front().label;
  if (point.upper_bound) add(R"("upper_bound": true)", any_policy, point.world, upper_bound);
  if (point.index_study)
    add(fmt::format(R"("index_study": {{"arms": {}, "horizon": {}}})", point.index_study->arms,
                    point.index_study->horizon),
        any_policy, point.world,
        [study = *point.index_study](const TrialContext& trial) { return study.run(trial); });
  return jobs;
}

ManifestPoint manifest_point(const Point& point, const std::vector<Job>& jobs) {
  ManifestPoint out;
  out.scenario_json = point.resolved_json;
  out.days = point.world.days;
  out.trials = point.trials;
  out.reference = point.reference;
  auto job = jobs.begin();
  for (const PolicyChoice& policy : point.policies)
    out.policies.push_back({policy.label, job++->key});
  if (point.upper_bound) out.bound.key = job++->key;
  if (point.index_study) out.index_study.key = job->key;
  return out;
}

}  // namespace

std::string replay_command(const std::string& command, const Scenario& scenario, std::size_t point,
                           const std::string& label) {
  return fmt::format("{}{} --policy{}{} --trial ", command,
                     scenario.axes.empty() ? "" : fmt::format(" --point {}", point),
                     label.starts_with('-') ? '=' : ' ', shell_word(label));
}

Outcome Job::run_timed(std::uint64_t trial, const srmab_workers& workers,
                       const std::string& command) const {
  Stopwatch watch(workers);
  Outcome outcome = run({world, trial, watch.workers(), command.c_str()});
  outcome.seconds = watch.seconds();
  outcome.cpu_seconds = watch.cpu_seconds();
  return outcome;
}

void Tally::add(const Job& job, const Shard& shard) {
  for (std::uint64_t trial = job.share_of(shard).first; trial < job.trials; trial += shard.count)
    ++(job.finished.has(trial) ? finished : due);
}

Experiment::Experiment(Scenario loaded, const std::string& command)
    : scenario(std::move(loaded)),
      manifest{scenario.name,        scenario.description, program_version(),
               engine_hash(),        library_versions(),   scenario.plugin_files,
               scenario.input_files, scenario.axes,        {}} {
  std::uint64_t dealt = 0;
  for (std::size_t number = 0; number < scenario.points.size(); ++number) {
    std::vector<Job> here = jobs_of(scenario, number, command);
    for (Job& job : here) {
      job.key = hash_of(description(job));
      job.dealt = dealt;
    }
    manifest.points.push_back(manifest_point(scenario.points[number], here));
    for (Job& job : here) {
      const auto [place, is_new] = job_by_key.emplace(job.key, jobs.size());
      if (is_new)
        jobs.push_back(std::move(job));
      else
        jobs[place->second].trials = std::max(jobs[place->second].trials, job.trials);
    }
    dealt += scenario.points[number].trials;
  }
}

std::string Experiment::description(const Job& job) const {
  return fmt::format(R"({{"engine": "{}", "world": {}, {}}})", manifest.engine_hash,
                     scenario.points[job.point].identity, job.task_json);
}

Tally Experiment::tally(const Shard& shard) const {
  Tally tally;
  for (const Job& job : jobs) tally.add(job, shard);
  return tally;
}

std::vector<Job*> Experiment::jobs_in(const Store& store) {
  std::vector<Job*> found;
  for (const std::string& key : store.series_keys())
    if (const auto job = job_by_key.find(key); job != job_by_key.end())
      found.push_back(&jobs[job->second]);
  return found;
}

void Experiment::mark_finished(const Store& store, const Shard& shard) {
  for (Job* job : jobs_in(store))
    store.mark_finished(job->key, job->share_of(shard), job->finished);
}

void Experiment::mark_finished(const fs::path& folder) {
  for (const fs::path& file : stores_in(folder)) mark_finished(Store(file, Store::Access::read));
}

}  // namespace srmab
