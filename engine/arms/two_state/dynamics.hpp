#pragma once

#include "arms/two_state/two_state.hpp"

namespace srmab {

class TwoStateDynamics : public Dynamics {
 public:
  TwoStateDynamics(const TwoStateArms& kind, const TrialContext& trial)
      : kind_(kind), trial_(trial) {}

  void show(const ArmRows& arms, srmab_day& day) override;
  void reveal(const ArmRows& arms, const srmab_day& day, const Actions& pulled,
              PolicyDriver& policy) override;
  const double* account(const ArmRows& arms, const Actions& pulled, srmab_day& truth,
                        double* credits) override;
  DayTotals advance(const ArmRows& arms, std::int32_t day, const Actions& pulled) override;

 private:
  // What each call reports, until the next time that this is asked.
  const std::int32_t* reports(const TwoStateRows& arms, std::int32_t day, const Actions& pulled);
  std::span<const srmab_step> steps(const TwoStateRows& arms, std::int32_t day,
                                    const Actions& pulled, const std::int32_t* reported);
  void advance_told_beliefs(const TwoStateRows& told, const Actions& pulled,
                            const std::int32_t* reported);

  const TwoStateArms& kind_;
  const TrialContext& trial_;
  Buffer<std::int32_t> reports_;
  Buffer<std::uint32_t> answered_, states_;
  Buffer<std::uint8_t> seen_;
  Buffer<double> beliefs_;
  Buffer<srmab_step> steps_;
};

Calls::Streams call_streams(const TrialContext& trial, std::int32_t day);

}  // namespace srmab
