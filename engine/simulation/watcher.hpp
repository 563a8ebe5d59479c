#pragma once

#include <span>

#include "simulation/arm_kind.hpp"

namespace srmab {

// Sees a trial's events as they happen. Watching changes nothing.
class Watcher {
 public:
  virtual ~Watcher() = default;
  virtual void departed(std::int32_t /*day*/, const ArmRows& /*arms*/,
                        std::span<const std::uint32_t> /*rows*/) {}
  virtual void arrived(std::int32_t /*day*/, const ArmRows& /*new_arms*/) {}
  // A score is NaN where the policy gave none.
  virtual void decided(std::int32_t /*day*/, const ArmRows& /*arms*/, const double* /*scores*/,
                       const Actions& /*actions*/) {}
  virtual void accounted(const srmab_truth& /*truth*/, const ArmRows& /*arms*/) {}
  // Scores cost some policies far more than a choice does.
  virtual bool reads_scores() const { return true; }
};

}  // namespace srmab
