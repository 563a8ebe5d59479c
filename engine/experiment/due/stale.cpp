#include "experiment/due/stale.hpp"

#include <algorithm>
#include <set>

#include "experiment/due/editions.hpp"
#include "results/store/packing.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

std::string plugins_of(const Job& job) {
  std::vector<std::string> titles;
  titles.reserve(job.users_plugins.size());
  for (const Configuration* each : job.users_plugins)
    titles.push_back("the " + each->plugin().title());
  return joined(titles, " or ");
}

// Replays one trial for each configuration. Series that different runs began may have met a plugin
// in different states, so a replay vouches only for those of its own run.
class Audit {
 public:
  Audit(const Experiment& experiment, Host& host) : name_(experiment.scenario.name), host_(host) {
    for (const Job& job : experiment.jobs)
      if (job.witness && !is_stale(job) && !is_vouched_for(job) &&
          !unrepeatable_.contains(job.users_plugins))
        check(job);
  }

  bool is_stale(const Job& job) const {
    return std::ranges::any_of(job.users_plugins, [&](const Configuration* each) {
      return changed_.contains(&each->plugin());
    });
  }

 private:
  bool is_vouched_for(const Job& job) const {
    return std::ranges::all_of(job.users_plugins, [&](const Configuration* each) {
      return sound_.contains({each, job.witness->run});
    });
  }

  void check(const Job& job) {
    const Witness& stored = *job.witness;
    const Outcome replayed = host_.run_one(job, stored.trial);
    const std::string trial =
        fmt::format("{}: trial {} of {}", printable(name_), stored.trial, in_quotes(job.label));
    if (are_same(replayed, stored.outcome)) {
      for (const Configuration* each : job.users_plugins) sound_.emplace(each, stored.run);
    } else if (are_same(replayed, host_.run_one(job, stored.trial))) {
      for (const Configuration* each : job.users_plugins) changed_.insert(&each->plugin());
      warn(fmt::format(
          "{} no longer gives its stored result, so {} depends on something that has changed, such "
          "as a file, a global or a variable of the environment. Its trials are run again",
          trial, plugins_of(job)));
    } else {
      unrepeatable_.insert(job.users_plugins);
      if (warned_of_.insert(plugins_of(job)).second)
        warn(
            fmt::format("{} gives another result each time, so {} is not repeatable. Its stored "
                        "trials are reused unchecked. Take luck only from the generators that "
                        "srmab gives, and keep nothing between trials",
                        trial, plugins_of(job)));
    }
  }

  std::string name_;
  Host& host_;
  std::set<std::pair<const Configuration*, std::string>> sound_;
  std::set<const Plugin*> changed_;
  std::set<std::vector<const Configuration*>> unrepeatable_;
  std::set<std::string> warned_of_;
};

std::vector<Job*> jobs_not_to_reuse(Experiment& experiment, Reuse reuse, Host& host) {
  if (reuse == Reuse::trusted) return {};
  std::optional<Audit> audit;
  if (reuse == Reuse::checked) audit.emplace(experiment, host);
  std::vector<Job*> jobs;
  for (Job& job : experiment.jobs)
    if (job.finished.size() > 0 && (!audit || audit->is_stale(job))) jobs.push_back(&job);
  return jobs;
}

}  // namespace

bool are_same(const Outcome& a, const Outcome& b) {
  const auto parts = [](const Outcome& o) {
    return std::tuple(o.arms, o.arm_days, o.pulls, o.reward, o.benefit, bytes_of(o.detail),
                      bytes_of(o.benefit_course), packed(o.numbers), o.warnings);
  };
  return parts(a) == parts(b);
}

void settle_reuse(Experiment& experiment, const fs::path& folder, Reuse reuse, Host& host,
                  const std::function<void()>& mark_finished) {
  use_latest_editions(experiment, folder);
  for (;;) {
    mark_finished();
    const std::vector<Job*> jobs = jobs_not_to_reuse(experiment, reuse, host);
    if (jobs.empty()) return;
    begin_new_editions(experiment, folder, jobs);
    for (Job& job : experiment.jobs) job.witness.reset();  // these have passed
  }
}

}  // namespace srmab
