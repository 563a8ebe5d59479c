#include "experiment/due/schedule.hpp"

#include <map>
#include <set>

namespace srmab {

Schedule::Schedule(const std::vector<Job>& jobs, Shard shard,
                   const std::function<bool(const Job&)>& wanted)
    : shard_(shard) {
  std::map<const Plugin*, std::set<const Configuration*>> prepared;
  const auto fits = [&](const Job& job) {
    std::size_t most = 0;
    for (const Configuration* each : job.users_plugins)
      if (each->plugin().python()) {
        prepared[&each->plugin()].insert(each);
        most = std::max(most, prepared[&each->plugin()].size());
      }
    return most <= most_prepared;
  };
  for (const Job& job : jobs) {
    if (job.finished.size() >= job.trials || (wanted && !wanted(job))) continue;
    if (groups_.empty() || !fits(job)) {
      groups_.emplace_back();
      prepared.clear();
      fits(job);
    }
    groups_.back().push_back(&job);
  }
}

std::optional<Due> Schedule::next() {
  while (!groups_.empty()) {
    std::vector<const Job*>& open = groups_.front();
    if (position_ < open.size()) {
      const Job* job = open[position_++];
      const std::uint64_t trial = trial_of(*job);
      if (trial < job->trials && !job->finished.has(trial)) return Due{job, trial};
      continue;
    }
    position_ = 0;
    ++round_;
    std::erase_if(open, [&](const Job* job) { return job->trials <= trial_of(*job); });
    if (!open.empty()) continue;
    groups_.pop_front();
    round_ = 0;
  }
  return std::nullopt;
}

std::uint64_t Schedule::trial_of(const Job& job) const {
  return job.share_of(shard_).first + round_ * shard_.count;
}

}  // namespace srmab
