#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "population/population.hpp"

namespace srmab {

// A checked srmab_tabular_model that owns its numbers.
struct OwnedModel {
  std::string name;
  std::uint32_t states = 0, actions = 0;
  std::vector<double> chance, reward, cost;

  srmab_tabular_model abi() const {
    return {name.c_str(), states, actions, chance.data(), reward.data(), cost.data()};
  }
};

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
