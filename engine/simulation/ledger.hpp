#pragma once

#include "simulation/arm_kind.hpp"

namespace srmab {

// Sets out each day arm by arm, for measures and traces.
class Ledger {
 public:
  explicit Ledger(bool has_credits) : has_credits_(has_credits) {}

  // `day` is as the policy saw it. The result lasts until the arms advance.
  const srmab_truth& open(Dynamics& dynamics, const ArmRows& arms, const srmab_day& day,
                          const Actions& actions, std::size_t first_new);

 private:
  std::size_t list_leaving(const ArmRows& arms, std::int32_t day);

  bool has_credits_;
  srmab_day day_{};
  srmab_truth truth_{};
  Buffer<std::uint32_t> action_, leaving_;
  Buffer<double> credits_, benefit_;
};

}  // namespace srmab
