#pragma once

#include "outcome/outcome.hpp"
#include "plugin_host/policy_driver.hpp"
#include "simulation/arm_store.hpp"
#include "simulation/event_queue.hpp"
#include "simulation/intake.hpp"
#include "simulation/ledger.hpp"
#include "simulation/measures.hpp"
#include "simulation/trial_context.hpp"
#include "simulation/watcher.hpp"

namespace srmab {

// The event loop of one trial, a day at a time.
class Simulation {
 public:
  // The trial must outlive it.
  Simulation(const TrialContext& trial, const Configuration& policy, Watcher* watcher = nullptr);

  // Goes on to the next day that has arms, and shows it as the policy will see it. Null at the end.
  const srmab_day* next_day();
  // Has the policy decide on that day, and takes the arms to the next.
  DayTotals play();
  Outcome finish();

 private:
  void schedule_next_arrival();
  void schedule_decision(std::int32_t day);
  void schedule_departure(std::int32_t day, const Batch& among);
  void schedule_departures(const Batch& batch, const ArmRows& arms);
  void arrive(const Batch& batch);
  std::size_t list_leavers(const Event& event, std::uint32_t* out) const;
  void depart(const Event& first);
  // Sets out today_, as the policy is to see it.
  const srmab_day& show(std::int32_t day);
  void record(std::int32_t day, std::size_t pulls, const DayTotals& totals);

  const TrialContext& trial_;
  const World& world_;
  const Abilities& abilities_;
  Watcher* watcher_;
  ArrivalFeed feed_;
  PolicyDriver policy_;
  Measures measures_;
  Ledger ledger_;
  ArmStore arms_;
  std::unique_ptr<Dynamics> dynamics_;
  std::vector<srmab_cells> cells_;
  EventQueue queue_;
  std::int32_t decision_day_ = -1;  // the latest scheduled
  std::size_t new_arms_ = 0;        // of whom the policy has not yet heard
  srmab_day today_{};
  std::size_t stage_ = 0;
  double stage_benefit_ = 0;
  Buffer<std::uint32_t> leavers_;
  Outcome outcome_;
};

Outcome simulate(const TrialContext& trial, const Configuration& policy,
                 Watcher* watcher = nullptr);

// Of the policy that never acts, from whose reward the benefit counts.
const std::shared_ptr<const Configuration>& never_acting();

}  // namespace srmab
