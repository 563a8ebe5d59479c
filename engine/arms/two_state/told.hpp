#pragma once

#include <cstdint>
#include <vector>

#include "arms/two_state/population/probabilities.hpp"
#include "population/means.hpp"
#include "simulation/arm_rows.hpp"

namespace srmab {

// The probabilities that a policy is given in place of the truth.
struct Told {
  enum class Source { truth, noise, means, columns };

  Source source = Source::truth;
  double noise = 0;
  std::vector<TraitValues> means;  // one for each group, or one for all

  // For new arms. The population itself fills those from columns.
  void fill(std::uint64_t stream, const ArmRows& arms, const Probabilities& truth,
            const Probabilities& told) const;
};

}  // namespace srmab
