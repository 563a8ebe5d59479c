#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <string>
#include <vector>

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

}  // namespace srmab
