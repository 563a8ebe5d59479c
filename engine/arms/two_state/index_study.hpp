#pragma once

#include <cstdint>

#include "outcome/outcome.hpp"
#include "outcome/study_layout.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

// Compares the indices of a trial's first arms, at their initial belief, horizon by horizon.
struct IndexStudy : StudyLayout {
  std::int32_t arms = 100, horizon = 20;

  Outcome run(const TrialContext& trial) const;
};

}  // namespace srmab
