#pragma once

#include "arms/tabular/model_set.hpp"
#include "simulation/arm_kind.hpp"

namespace srmab {

class TabularDynamics : public Dynamics {
 public:
  TabularDynamics(const ModelSet& set, const TrialContext& trial) : set_(set), trial_(trial) {}

  void show(const ArmRows& arms, srmab_day& day) override;
  void reveal(const ArmRows& arms, const srmab_day& day, const Actions& actions,
              PolicyDriver& policy) override;
  const double* account(const ArmRows& arms, const Actions& actions, srmab_day& truth,
                        double* credits) override;
  DayTotals advance(const ArmRows& arms, std::int32_t day, const Actions& actions) override;

 protected:
  const ModelSet& set_;

 private:
  void fetch_credits(const ArmRows& arms, const Actions& actions);
  DayTotals advance_piece(const ArmRows& arms, std::size_t begin, std::int32_t day,
                          const Actions& actions) const;

  const TrialContext& trial_;
  std::shared_ptr<const Credits> credits_;
  Buffer<srmab_step> steps_;
  std::vector<srmab_cells> tomorrow_;
  Buffer<double> rewards_;
};

}  // namespace srmab
