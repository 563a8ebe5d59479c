#include "experiment/due/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "experiment/due/provenance.hpp"
#include "experiment/parallel/stopwatch.hpp"
#include "results/store/folder.hpp"
#include "simulation/simulation.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::string_view run_mark = R"(, "begun_ns": )";

std::vector<Job> jobs_of(const Scenario& scenario, std::size_t number, const std::string& command) {
  const Point& point = scenario.points[number];
  std::vector<Job> jobs;
  const auto uses = [&](const std::shared_ptr<const Configuration>& configuration) {
    for (const auto& plugin : scenario.users_plugins)
      if (plugin.get() == &configuration->plugin())
        jobs.back().users_plugins.push_back(configuration.get());
  };
  const auto add = [&](std::string task, const std::string& label, const World& world, auto run) {
    Job& job = jobs.emplace_back();
    job.task_json = std::move(task);
    job.label = label;
    job.point = number;
    job.world = &world;
    job.trials = point.trials;
    job.run = std::move(run);
    job.replay = replay_command(command, scenario, number, label);
    uses(world.arrivals);
    if (world.plugin) uses(world.plugin);
  };
  const auto add_policy = [&](const PolicyChoice& policy, const std::string& replayed) {
    add(R"("policy": )" + policy.identity, replayed, policy.world,
        [configuration = policy.configuration](const TrialContext& trial) {
          return simulate(trial, *configuration);
        });
    uses(policy.configuration);
    for (const ChosenMeasure& measure : policy.world.measures) uses(measure.configuration);
  };
  for (const PolicyChoice& policy : point.policies) add_policy(policy, policy.label);
  // Only the arrivals and the world can fail in these, and any policy replays that.
  const std::string& any_policy = point.policies.front().label;
  if (point.upper_bound)
    add(R"("upper_bound": true)", any_policy, point.world,
        [](const TrialContext& trial) { return trial.world->arms->bound(trial); });
  if (point.study) add(point.study->task_json, any_policy, point.world, point.study->run);
  if (point.baseline) add_policy(*point.baseline, any_policy);
  return jobs;
}

ManifestPoint manifest_point(const Point& point, const std::vector<Job>& jobs) {
  ManifestPoint out;
  out.scenario_json = point.resolved_json;
  out.days = point.world.days;
  out.trials = point.trials;
  out.reference = point.reference;
  const Abilities& arms = point.world.arms->abilities();
  out.has_credits = arms.has_credits;
  out.counts_good_days = arms.counts_good_days;
  out.has_indices = arms.indices != SRMAB_OTHER_ARMS;
  out.may_be_bounded = arms.has_bound;
  for (const srmab_action_set& actions : arms.action_sets)
    out.costs.emplace(actions.cost, actions.cost + actions.count);
  auto job = jobs.begin();
  for (const PolicyChoice& policy : point.policies)
    out.policies.push_back({policy.label, job++->key});
  if (point.upper_bound) out.bound.key = job++->key;
  if (point.study) out.index_study.key = job++->key;
  if (point.baseline) out.baseline.key = job->key;
  return out;
}

}  // namespace

std::string replay_command(const std::string& command, const Scenario& scenario, std::size_t point,
                           const std::string& label) {
  if (command.empty()) return "";
  return fmt::format("{}{} --policy{}{} --trial ", command,
                     scenario.axes.empty() ? "" : fmt::format(" --point {}", point),
                     label.starts_with('-') ? '=' : ' ', shell_word(label));
}

bool Job::has_python() const {
  return std::ranges::any_of(
      users_plugins, [](const Configuration* each) { return each->plugin().python().has_value(); });
}

void Job::mark_finished(const StoredTrial& row, const Store& store) {
  if (finished.has(row.trial)) return;
  finished.add(row.trial);
  if (users_plugins.empty() || (witness && witness->trial >= row.trial)) return;
  if (!witness) {
    const std::string described = store.description(key).value_or("");
    witness.emplace().run = described.substr(std::min(described.rfind(run_mark), described.size()));
  }
  witness->trial = row.trial;
  witness->outcome = row.outcome;
}

Outcome Job::run_timed(std::uint64_t trial, const srmab_workers& workers,
                       const std::string& command, const std::atomic<bool>* is_unwanted) const {
  Stopwatch watch(workers);
  Outcome outcome = run(
      {world, trial, watch.workers(), command.empty() ? nullptr : command.c_str(), is_unwanted});
  outcome.seconds = watch.seconds();
  outcome.cpu_seconds = watch.cpu_seconds();
  return outcome;
}

void Tally::add(const Job& job, const Shard& shard) {
  for (std::uint64_t trial = job.share_of(shard).first; trial < job.trials; trial += shard.count)
    ++(job.finished.has(trial) ? finished : due);
}

std::string Tally::text(const std::string& name, int threads) const {
  return fmt::format("{}: ran {} on {} and reused {}, over all points and policies",
                     printable(name), counted(due, "trial"),
                     counted(static_cast<std::uint64_t>(threads), "thread"), with_commas(finished));
}

Experiment::Experiment(Scenario loaded, const std::string& command)
    : scenario(std::move(loaded)),
      manifest{scenario.name,        scenario.description, program_version(),
               engine_hash(),        library_versions(),   scenario.plugin_files,
               scenario.input_files, scenario.axes,        {}},
      begun_ns_(std::chrono::system_clock::now().time_since_epoch().count()) {
  std::uint64_t dealt = 0;
  for (std::size_t number = 0; number < scenario.points.size(); ++number) {
    std::vector<Job> here = jobs_of(scenario, number, command);
    for (Job& job : here) {
      job.key = job.identity = hash_of(causes_of(job));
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
  job_by_identity = job_by_key;
}

std::string Experiment::causes_of(const Job& job) const {
  return fmt::format(R"("engine": "{}", "world": {}, {})", manifest.engine_hash,
                     scenario.points[job.point].identity, job.task_json);
}

std::string Experiment::description(const Job& job) const {
  return fmt::format("{{{}{}{}}}", causes_of(job), run_mark, begun_ns_);
}

void Experiment::set_editions(const std::map<Job*, int>& editions) {
  if (editions.empty()) return;
  std::unordered_map<std::string, std::string> new_keys;
  for (const auto& [job, edition] : editions) {
    auto entry = job_by_key.extract(job->key);
    entry.key() = new_keys[job->key] = fmt::format("{}.{}", job->identity, edition);
    job->key = entry.key();
    job->edition = edition;
    job->finished = {};
    job->witness.reset();
    job_by_key.insert(std::move(entry));
  }
  const auto rename = [&](Series& series) {
    if (const auto found = new_keys.find(series.key); found != new_keys.end())
      series.key = found->second;
  };
  for (ManifestPoint& point : manifest.points) {
    std::ranges::for_each(point.policies, rename);
    rename(point.bound);
    rename(point.index_study);
    rename(point.baseline);
  }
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
    for (Store::Cursor cursor = store.read(job->key, job->share_of(shard)); cursor.next();)
      job->mark_finished(cursor.row(), store);
}

void Experiment::mark_finished(const fs::path& folder) {
  for (const fs::path& file : stores_in(folder)) mark_finished(Store(file, Store::Access::read));
}

}  // namespace srmab
