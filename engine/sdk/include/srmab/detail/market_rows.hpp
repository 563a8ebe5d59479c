// Growing columns of arms, and the C structs that view them. A view is valid until the next add.
#pragma once

#include <srmab/abi.h>
#include <srmab/index.h>
#include <srmab/relaxation.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace srmab::detail {

class TwoStateColumns {
 public:
  // `chances` is in the order of srmab_arms.
  void add(const std::array<double, 4>& chances, double belief, std::int32_t horizon) {
    for (std::size_t i = 0; i < chances.size(); ++i) chances_[i].push_back(chances[i]);
    belief_.push_back(belief);
    horizon_.push_back(horizon);
  }

  void clear() {
    for (auto& column : chances_) column.clear();
    belief_.clear();
    horizon_.clear();
  }

  srmab_arms arms() const {
    return {belief_.size(),     chances_[0].data(), chances_[1].data(), chances_[2].data(),
            chances_[3].data(), belief_.data(),     horizon_.data()};
  }

 private:
  std::array<std::vector<double>, 4> chances_;
  std::vector<double> belief_;
  std::vector<std::int32_t> horizon_;
};

class TwoStateMarketRows {
 public:
  void add(const std::array<double, 4>& chances, double belief, std::int32_t horizon,
           std::int32_t first_day, double weight) {
    columns_.add(chances, belief, horizon);
    first_day_.push_back(first_day);
    weight_.push_back(weight);
  }

  std::size_t size() const { return weight_.size(); }

  // The caller sets its budget.
  srmab_market market(std::size_t days, double dropout, bool full_observation) const {
    return {columns_.arms(), first_day_.data(), weight_.data(),          days,
            nullptr,         dropout,           full_observation ? 1 : 0};
  }

 private:
  TwoStateColumns columns_;
  std::vector<std::int32_t> first_day_;
  std::vector<double> weight_;
};

class TabularMarketRows {
 public:
  void add(std::uint32_t model, std::uint32_t state, std::int32_t horizon, std::int32_t first_day,
           double weight) {
    model_.push_back(model);
    state_.push_back(state);
    horizon_.push_back(horizon);
    first_day_.push_back(first_day);
    weight_.push_back(weight);
  }
  void add_weight(std::size_t row, double weight) { weight_[row] += weight; }

  std::size_t size() const { return weight_.size(); }

  // The caller sets its limits and its later price.
  srmab_tabular_market market(std::span<const srmab_tabular_model> models, std::size_t days,
                              double dropout) const {
    return {models.data(),
            models.size(),
            {size(), model_.data(), state_.data(), horizon_.data()},
            first_day_.data(),
            weight_.data(),
            days,
            nullptr,
            nullptr,
            dropout,
            0};
  }

  bool operator==(const TabularMarketRows&) const = default;

 private:
  std::vector<std::uint32_t> model_, state_;
  std::vector<std::int32_t> horizon_, first_day_;
  std::vector<double> weight_;
};

}  // namespace srmab::detail
