#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "population/traits.hpp"

namespace srmab {

// Where arms come from.
class Population {
 public:
  virtual ~Population() = default;
  // Fills a row for each ascending id. An arm's draw depends on the stream and its id alone.
  virtual void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
                    const Traits& out) const = 0;
  // Whether all its arms are the same.
  virtual bool is_constant() const { return false; }

  // Of two-state arms. Where there is no closed form, it is that of a fixed sample.
  virtual FourChances mean() const { return sample_mean(1 << 14); }
  // One for each group that draw() numbers.
  virtual std::vector<FourChances> group_means() const { return {mean()}; }

 protected:
  FourChances sample_mean(std::size_t count) const;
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

using FourDistributions = std::array<Distribution, 4>;

// With an effect, only the first two count: they are p01 and p11.
PopulationPtr parametric_population(const FourDistributions& truth, std::optional<double> effect,
                                    const FourDistributions& told = {});

// Arms as a file lists them. All but `rows` may be empty.
struct ArmTable {
  std::vector<FourChances> rows;  // for an assumed effect, p01 and p11 come first
  std::vector<FourChances> told;
  std::vector<std::uint32_t> groups;
  std::vector<std::vector<double>> features;  // columns
};

enum class TableDraw { random, in_order, shuffled };

// `feature_places` says where each of the table's features goes among an arm's.
PopulationPtr table_population(std::shared_ptr<const ArmTable> table, TableDraw draw,
                               std::optional<double> effect,
                               std::vector<std::size_t> feature_places = {});

struct Group {
  double weight;
  PopulationPtr population;
  std::uint32_t number = 0;  // which its arms carry; several may share one
};

// Some weight must be positive. In proportion, the weights hold to within one arm over every prefix
// of the ids.
PopulationPtr mixed_population(std::vector<Group> groups, bool in_proportion = false);

}  // namespace srmab
