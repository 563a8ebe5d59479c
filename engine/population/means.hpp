#pragma once

#include <span>
#include <vector>

namespace srmab {

// One for each of the reals of some Traits.
using TraitValues = std::vector<double>;

// Weighted means of traits, by group.
class TraitMeans {
 public:
  void add(std::span<const double> values, double weight = 1, std::size_t group = 0) {
    if (group >= means_.size()) {
      means_.resize(group + 1, TraitValues(values.size()));
      weights_.resize(group + 1);
    }
    weights_[group] += weight;
    // A running mean, so that equal arms have exactly their own.
    for (std::size_t i = 0; i < values.size(); ++i)
      means_[group][i] += (values[i] - means_[group][i]) * (weight / weights_[group]);
  }

  const std::vector<TraitValues>& all() const { return means_; }

 private:
  std::vector<TraitValues> means_;
  std::vector<double> weights_;
};

}  // namespace srmab
