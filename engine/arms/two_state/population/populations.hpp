#pragma once

#include <array>
#include <optional>

#include "arms/two_state/population/probabilities.hpp"
#include "population/population.hpp"
#include "population/table_rows.hpp"

// The populations of two-state arms.
namespace srmab {

// For a population whose mean has no closed form: that of a fixed sample.
TraitValues sample_mean(const Population& population, std::size_t count = 1 << 14);

struct UniformFilter {
  std::optional<double> forward_share;
  std::optional<double> min_index_ratio;  // a floor on the undiscounted W / gain, at `belief`
  double belief = 1;
};

// Throws BadInput if next to no arm passes the filter.
PopulationPtr uniform_population(const UniformFilter& filter = {});

struct Distribution {
  enum class Shape { fixed, uniform, beta };
  Shape shape = Shape::fixed;
  double a = 0, b = 0;  // the value; min and max; or alpha and beta
};

using FourDistributions = std::array<Distribution, 4>;

// With an effect, only the first two count: they are p01 and p11.
PopulationPtr parametric_population(const FourDistributions& truth, std::optional<double> effect,
                                    const FourDistributions& told = {});

struct ArmTable : People {
  std::vector<FourChances> chances;  // for an assumed effect, p01 and p11 come first
  std::vector<FourChances> told;     // may be empty
};

// `rows` are of that table.
PopulationPtr table_population(std::shared_ptr<const ArmTable> table, TableRows rows,
                               std::optional<double> effect);

}  // namespace srmab
