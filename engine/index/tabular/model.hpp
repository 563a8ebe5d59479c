#pragma once

#include <srmab/abi.h>

#include <cstddef>
#include <string>
#include <vector>

namespace srmab::tabular {

// A checked copy of a model, whose rows of chances sum to 1 but for rounding.
class Model {
 public:
  // Throws std::invalid_argument. A model with no name goes by its `number`.
  Model(const srmab_tabular_model& given, std::size_t number);

  std::size_t states() const { return states_; }
  std::size_t actions() const { return actions_; }
  const double* chances(std::size_t state, std::size_t action) const {
    return &numbers_[(state * actions_ + action) * (states_ + 1)];
  }
  double reward(std::size_t state, std::size_t action) const {
    return chances(state, action)[states_];
  }
  // What acting earns on the day itself.
  double gain(std::size_t state) const { return reward(state, 1) - reward(state, 0); }

  // The range of the rewards, or 1 if they are all the same. Every tolerance is a share of it.
  double scale() const { return scale_; }
  double indifference() const { return 1e-9 * scale_; }
  // Snaps an index to the day's gain, or to 0, if it differs only by rounding.
  double snapped(double index, std::size_t state) const;

  // The start of an error message.
  std::string title() const { return "model '" + name_ + "'"; }

 private:
  void copy_row(const srmab_tabular_model& given, std::size_t row);

  std::string name_;
  std::size_t states_, actions_;
  std::vector<double> numbers_;  // for each state and action, its chances and then its reward
  double scale_ = 1;
};

}  // namespace srmab::tabular
