#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "population/probabilities.hpp"

namespace srmab {

// The columns that a population fills. Those of another kind of arm are null.
struct Traits {
  Probabilities p{};
  std::uint32_t *model = nullptr, *start = nullptr;  // in a ModelList

  Traits from(std::size_t row) const;
  // Copies the first rows to those rows of `out`, which has the same columns.
  void scatter(std::span<const std::uint32_t> rows, const Traits& out) const;
};

// Where arms come from.
class Population {
 public:
  virtual ~Population() = default;
  // Fills a row for each ascending id. An arm's draw depends on the stream and its id alone.
  virtual void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
                    const Traits& out) const = 0;
};

using PopulationPtr = std::shared_ptr<const Population>;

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

// In the two below, a row is the four probabilities; or, with an effect, p01 and p11 come first.
PopulationPtr parametric_population(const std::array<Distribution, 4>& row,
                                    std::optional<double> effect);

using ProbabilityTable = std::vector<std::array<double, 4>>;
PopulationPtr table_population(std::shared_ptr<const ProbabilityTable> rows, bool in_order,
                               std::optional<double> effect);

struct Group {
  double weight;
  PopulationPtr population;
};

// Some weight must be positive.
PopulationPtr mixed_population(std::vector<Group> groups);

}  // namespace srmab
