#include "arms/two_state/told.hpp"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <srmab/random.hpp>

namespace srmab {

void Told::fill(std::uint64_t stream, const ArmRows& arms, const Probabilities& truth,
                const Probabilities& told) const {
  for (std::size_t row = 0; source == Source::means && row < arms.count; ++row) {
    const TraitValues& mean =
        means[means.size() > 1 && arms.group != nullptr ? arms.group[row] : 0];
    told.set(row, {mean[0], mean[1], mean[2], mean[3]});
  }
  for (std::size_t row = 0; source == Source::noise && row < arms.count; ++row) {
    Random random(stream, 0, arms.id[row]);
    FourChances chances = truth.get(row);
    for (double& chance : chances)
      chance = std::clamp(chance + noise * boost::random::normal_distribution<double>()(random),
                          0.005, 0.995);
    told.set(row, chances);
  }
}

}  // namespace srmab
