#include "arms/two_state/population/populations.hpp"

#include <numeric>

namespace srmab {

TraitValues sample_mean(const Population& population, std::size_t count) {
  std::vector<std::uint64_t> ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  ProbabilityColumns drawn(count);
  population.draw(0, ids, traits_of(drawn.columns()));
  TraitMeans means;
  for (std::size_t row = 0; row < count; ++row) means.add(drawn.columns().get(row));
  return means.all().front();
}

}  // namespace srmab
