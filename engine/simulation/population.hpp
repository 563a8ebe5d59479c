#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "simulation/arm_rows.hpp"

namespace srmab {

// Where arms get their probabilities.
class Population {
 public:
  virtual ~Population() = default;
  // Fills a row for each ascending id. An arm's draw depends on the stream and its id alone.
  virtual void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
                    const Probabilities& out) const = 0;
};

using PopulationPtr = std::shared_ptr<const Population>;

// Columns of probabilities that belong to no store.
class ProbabilityColumns {
 public:
  explicit ProbabilityColumns(std::size_t count) : count_(count), values_(4 * count) {}

  Probabilities columns() {
    double* first = values_.data();
    return {first, first + count_, first + 2 * count_, first + 3 * count_};
  }

 private:
  std::size_t count_;
  std::vector<double> values_;
};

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
