#pragma once

#include <algorithm>
#include <srmab/detail/today_base.hpp>
#include <srmab/tabular_arm.hpp>
#include <string>
#include <utility>
#include <vector>

namespace srmab {
namespace detail {

inline TabularArm tabular_arm_at(const srmab_day& day, Trial trial, std::size_t row) {
  return {day.id[row],
          {trial.abi().models[day.model[row]], day.model[row]},
          static_cast<int>(day.state[row]),
          day.arms.horizon[row],
          day.day,
          trial,
          group_at(day, row),
          {day.cells, row}};
}

}  // namespace detail

// Today, for tabular arms. A pull is action 1, and the budget limits the sum of the costs.
class TabularToday : public detail::ActingToday {
 public:
  using ActingToday::ActingToday;

  TabularArm arm(std::size_t row) const { return detail::tabular_arm_at(*day_, trial_, row); }
  srmab_tabular_arms columns() const {
    return {size(), day_->model, day_->state, day_->arms.horizon};
  }
  std::vector<double> index(Index kind) const { return index(kind, trial_.discount()); }
  std::vector<double> index(Index kind, double discount) const {
    std::vector<double> values(size());
    fill(kind, columns(), discount, values.data());
    return values;
  }

  // Pulls the arms with the highest positive index for its cost. An exact budget goes on to the
  // others.
  void pull_highest(Index kind) { pull_highest(kind, 0); }
  // The same, as if no horizon were longer than `look_ahead` days. 0 sets no limit.
  void pull_highest(Index kind, int look_ahead) {
    srmab_tabular_arms arms = columns();
    arms.horizon = day_within(look_ahead).arms.horizon;
    const std::span<double> score = scores();
    fill(kind, arms, trial_.discount(), score.data());
    decision_->pull_above = 0;
    if (const std::vector<double>& cost = pull_costs(); !cost.empty())
      for (std::size_t row = 0; row < size(); ++row)
        if (score[row] != 0) score[row] /= cost[day_->model[row]];
  }

 private:
  void fill(Index kind, const srmab_tabular_arms& arms, double discount, double* values) const {
    detail::throw_if(srmab_tabular_index(static_cast<std::int32_t>(kind), trial_.abi().model_tables,
                                         discount, &arms, values));
    if (kind != Index::myopic && kind != Index::exact) warn_if_unindexable(discount);
  }

  void warn_if_unindexable(double discount) const {
    if (std::exchange(memory_->knows_indexability, true)) return;
    std::vector<std::int32_t> indexable(trial_.model_count());
    detail::throw_if(srmab_indexable(trial_.abi().model_tables, discount, indexable.data()));
    const auto count = std::count(indexable.begin(), indexable.end(), 0);
    if (count == 0) return;
    const auto first = std::find(indexable.begin(), indexable.end(), 0) - indexable.begin();
    trial_.warn(std::string("the model '") + trial_.model(static_cast<std::size_t>(first)).name() +
                "' is not indexable" +
                (count > 1 ? ", like " + std::to_string(count - 1) + " more" : "") +
                ", so a state's least crossing stands in for its index");
  }

  const std::vector<double>& pull_costs() const {
    std::vector<double>& costs = memory_->pull_costs;
    if (std::exchange(memory_->knows_costs, true)) return costs;
    for (std::size_t i = 0; i < trial_.model_count(); ++i) costs.push_back(trial_.model(i).cost(1));
    if (std::all_of(costs.begin(), costs.end(), [](double cost) { return cost == 1; }))
      costs.clear();
    return costs;
  }
};

}  // namespace srmab
