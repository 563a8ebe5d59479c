#pragma once

#include <srmab/abi.h>

#include <cstddef>
#include <stdexcept>
#include <string>

namespace srmab {

// How a tabular arm moves and earns. Cheap to copy, and valid throughout the trial.
class TabularModel {
 public:
  TabularModel(const srmab_tabular_model& model, std::size_t number)
      : model_(&model), number_(number) {}

  std::size_t number() const { return number_; }  // among the scenario's models, from 0
  const char* name() const { return model_->name; }
  int states() const { return static_cast<int>(model_->states); }
  int actions() const { return static_cast<int>(model_->actions); }

  double chance(int state, int action, int next) const {
    return model_->chance[row(state, action) * model_->states + checked(next, states(), "state")];
  }
  double reward(int state, int action) const { return model_->reward[row(state, action)]; }
  double cost(int action) const { return model_->cost[checked(action, actions(), "action")]; }

 private:
  [[noreturn]] void lacks(const char* what, int value) const {
    throw std::out_of_range(std::string("the model '") + name() + "' has no " + what + " " +
                            std::to_string(value));
  }
  std::size_t checked(int value, int count, const char* what) const {
    if (value < 0 || value >= count) lacks(what, value);
    return static_cast<std::size_t>(value);
  }
  std::size_t row(int state, int action) const {
    return checked(state, states(), "state") * model_->actions +
           checked(action, actions(), "action");
  }

  const srmab_tabular_model* model_;
  std::size_t number_;
};

}  // namespace srmab
