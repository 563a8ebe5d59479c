#include "population/population.hpp"

#include <numeric>

#include "population/means.hpp"

namespace srmab {

FourChances Population::sample_mean(std::size_t count) const {
  std::vector<std::uint64_t> ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  ProbabilityColumns drawn(count);
  draw(0, ids, {drawn.columns()});
  ChanceMeans means;
  for (std::size_t row = 0; row < count; ++row) means.add(drawn.columns().get(row));
  return means.all().front();
}

}  // namespace srmab
