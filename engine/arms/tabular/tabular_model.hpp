#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "population/population.hpp"
#include "table/models/owned_model.hpp"

namespace srmab {

// What the arms of a tabular population refer to by number.
struct ModelList {
  std::vector<std::shared_ptr<const OwnedModel>> models;
  std::vector<std::vector<double>> starts;  // each is a chance for each first state, summing to 1
};

// A model and a start in a ModelList.
struct Origin {
  std::uint32_t model, start;
};

// Each of the origins is equally likely. The numbers of its Traits are the model and the start.
PopulationPtr tabular_population(std::vector<Origin> origins);

}  // namespace srmab
