#pragma once

#include <vector>

#include "simulation/arm_kind.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

// Calls a world for one trial, and holds it to the contract.
class WorldDynamics : public Dynamics {
 public:
  WorldDynamics(const ArmKind& kind, const TrialContext& trial);

  void admit(const ArmRows& new_arms, std::int32_t day) override;
  void restrict(const ArmRows& arms, srmab_day& day) override;
  const double* account(const ArmRows& arms, const Actions& actions, srmab_day& truth,
                        double* credits) override;
  void reveal(const ArmRows& arms, const srmab_day& day, const Actions& actions,
              PolicyDriver& policy) override;
  DayTotals advance(const ArmRows& arms, std::int32_t day, const Actions& actions) override;
  void report(Outcome& outcome) override { instance_.report(outcome); }

 private:
  using Hook = const char* (*)(void*, const srmab_world_arms*);

  // `given` has all but the day and the tenure.
  void call(Hook hook, const ArmRows& arms, std::int32_t day, srmab_world_arms given);
  void* const* stored_fields(const ArmRows& arms);
  void step(const ArmRows& arms, std::int32_t day, const Actions& actions, void* const* fields);
  // A step gives the rewards and tomorrow's state at once. For those who must see both days, it is
  // taken on a copy of the fields, once a day.
  void step_ahead(const ArmRows& arms, std::int32_t day, const Actions& actions);
  double checked_total(const ArmRows& arms) const;

  const ArmKind& kind_;
  const TrialContext& trial_;
  Instance instance_;
  const srmab_world& world_;
  std::span<const Column> fields_;
  std::uint64_t bytes_of_an_arm_ = 0, present_ = 0;
  bool hides_rewards_ = false;  // they would give hidden fields away

  srmab_day today_{};  // as the world sees it
  std::vector<srmab_cells> cells_, tomorrow_;
  std::vector<void*> stored_, ahead_;
  std::vector<Buffer<std::byte>> ahead_memory_;
  bool is_ahead_ = false;
  double total_ = 0;
  Buffer<std::uint32_t> actions_;
  Buffer<double> rewards_;
  Buffer<std::uint8_t> leaves_, allowed_;
  Buffer<srmab_step> steps_;
};

}  // namespace srmab
