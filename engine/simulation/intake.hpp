#pragma once

#include <optional>

#include "plugin_host/instance.hpp"
#include "simulation/arm_rows.hpp"
#include "simulation/event_queue.hpp"
#include "simulation/trial_context.hpp"

// Who arrives when, and what they are like. None of it depends on the policy.
namespace srmab {

// Calls the arrival process, and holds it to the contract.
class ArrivalFeed {
 public:
  explicit ArrivalFeed(const TrialContext& trial);

  // The next batch that has arms in it.
  std::optional<Batch> next();
  void conclude(Outcome& outcome) { instance_.report(outcome); }

 private:
  Instance instance_;
  std::int32_t days_;
  std::int64_t day_ = 0;
  std::uint64_t next_id_ = 0;
};

// Fills the batch's rows. Returns how many of its arms break the natural constraints.
std::uint64_t draw_arms(const TrialContext& trial, const Batch& batch, const ArmRows& arms);

// Of a trial in which every arm stays as long as its lifetime and dropout let it.
struct Occupancy {
  std::uint64_t peak = 0, arm_days = 0, days = 0;  // only days with arms count
};
Occupancy occupancy(const TrialContext& trial);

bool leaves_together(const World& world, const Batch& batch);

// Throws BadInput if so many arms cannot be held at once.
void check_arm_limit(std::uint64_t arms, std::int32_t day);

// Throws BadInput if trial 0 is expected to pass that limit in its first million batches.
// `keeps_all` counts arms that have left too.
void check_arrivals_fit(const World& world, bool keeps_all);

}  // namespace srmab
