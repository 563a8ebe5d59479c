#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "population/means.hpp"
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

  // Of its true reals, if it has any.
  virtual TraitValues mean() const { return {}; }
  // One for each group that draw() numbers.
  virtual std::vector<TraitValues> group_means() const { return {mean()}; }
};

using PopulationPtr = std::shared_ptr<const Population>;

struct Group {
  double weight;
  PopulationPtr population;
  std::uint32_t number = 0;  // which its arms carry; several may share one
};

// Some weight must be positive. In proportion, the weights hold to within one arm over every prefix
// of the ids.
PopulationPtr mixed_population(std::vector<Group> groups, bool in_proportion = false);

}  // namespace srmab
