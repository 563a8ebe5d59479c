#include "index/tabular/model.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <stdexcept>

namespace srmab::tabular {

Model::Model(const srmab_tabular_model& given, std::size_t number)
    : name_(given.name != nullptr ? given.name : std::to_string(number)),
      states_(given.states),
      actions_(given.actions) {
  if (states_ == 0 || actions_ == 0)
    throw std::invalid_argument(title() + " needs at least one state and one action");
  if (given.chance == nullptr || given.reward == nullptr || given.cost == nullptr)
    throw std::invalid_argument(title() + " lacks its chances, its rewards or its costs");
  const auto is_cost = [](double cost) { return cost >= 0 && std::isfinite(cost); };
  if (given.cost[0] != 0 || !std::all_of(given.cost, given.cost + actions_, is_cost))
    throw std::invalid_argument(title() + ": costs must be 0 or more, and 0 for action 0");

  const std::size_t rows = states_ * actions_;
  numbers_.reserve(rows * (states_ + 1));
  for (std::size_t row = 0; row < rows; ++row) copy_row(given, row);
  const auto [least, most] = std::minmax_element(given.reward, given.reward + rows);
  if (*least < *most) scale_ = *most - *least;
}

void Model::copy_row(const srmab_tabular_model& given, std::size_t row) {
  const auto refuse = [&](const char* problem) {
    throw std::invalid_argument(title() + ", state " + std::to_string(row / actions_) +
                                ", action " + std::to_string(row % actions_) + ": " + problem);
  };
  const double* chance = given.chance + row * states_;
  double sum = 0;
  for (std::size_t next = 0; next < states_; ++next) {
    if (!(chance[next] >= 0)) refuse("a chance is negative or NaN");
    sum += chance[next];
  }
  if (std::abs(sum - 1) > 1e-9) refuse("the chances do not sum to 1");
  if (!(std::abs(given.reward[row]) <= 1e100)) refuse("the reward is not from -1e100 to 1e100");

  numbers_.insert(numbers_.end(), chance, chance + states_);
  if (std::abs(sum - 1) > 1e-15)
    for (double& copy : std::span(numbers_).last(states_)) copy /= sum;
  numbers_.push_back(given.reward[row]);
}

double Model::snapped(double index, std::size_t state) const {
  const double rounding = 1e-12 * scale_;
  if (std::abs(index - gain(state)) <= rounding) return gain(state);
  return std::abs(index) <= rounding ? 0 : index;
}

}  // namespace srmab::tabular
