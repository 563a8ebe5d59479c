#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "experiment/due/experiment.hpp"

namespace srmab {

struct Due {
  const Job* job;
  std::uint64_t trial;
};

// Goes round the jobs for each trial in turn. So a fault shows early, and the share that is done
// predicts the time left even where points differ greatly in cost. A plugin in Python stays
// prepared for only a few configurations, so the jobs of a sweep over more are gone round a few at
// a time.
class Schedule {
 public:
  static constexpr std::size_t most_prepared = 4;

  // Of those jobs that are `wanted`, or of all.
  Schedule(const std::vector<Job>& jobs, Shard shard,
           const std::function<bool(const Job&)>& wanted = {});

  bool empty() const { return groups_.empty(); }
  std::optional<Due> next();

 private:
  std::uint64_t trial_of(const Job& job) const;

  Shard shard_;
  std::deque<std::vector<const Job*>> groups_;  // the first is being gone round
  std::size_t position_ = 0;
  std::uint64_t round_ = 0;
};

}  // namespace srmab
