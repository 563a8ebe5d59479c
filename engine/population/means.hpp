#pragma once

#include <vector>

#include "population/probabilities.hpp"

namespace srmab {

// Weighted means of probabilities, by group.
class ChanceMeans {
 public:
  void add(const FourChances& chances, double weight = 1, std::size_t group = 0) {
    if (group >= means_.size()) {
      means_.resize(group + 1);
      weights_.resize(group + 1);
    }
    weights_[group] += weight;
    // A running mean, so that equal arms have exactly their own.
    for (std::size_t i = 0; i < chances.size(); ++i)
      means_[group][i] += (chances[i] - means_[group][i]) * (weight / weights_[group]);
  }

  const std::vector<FourChances>& all() const { return means_; }

 private:
  std::vector<FourChances> means_;
  std::vector<double> weights_;
};

}  // namespace srmab
