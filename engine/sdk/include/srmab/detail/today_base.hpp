#pragma once

#include <srmab/index.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <srmab/arm.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace srmab::detail {

// What a Today keeps from one day to the next.
struct DecisionMemory {
  std::vector<std::uint32_t> chosen, actions;
  std::vector<std::int32_t> horizons;  // cut to a look-ahead
  std::shared_ptr<srmab_ranker> ranker;
  Index ranked_by = Index::myopic;
  std::vector<double> pull_costs;  // one a model, once it is known that they are not all 1
  bool knows_costs = false, knows_indexability = false;
};

// What decide() sees and answers through, for any kind of arm. Its public members are public.
class TodayBase {
 public:
  TodayBase(const srmab_day& day, Trial trial, srmab_decision& decision, DecisionMemory& memory)
      : day_(&day), trial_(trial), decision_(&decision), memory_(&memory) {
    memory.chosen.clear();
    memory.actions.clear();
    decision.chooses = 1;
  }

  int day() const { return day_->day; }
  std::uint64_t budget() const { return day_->budget; }
  Trial trial() const { return trial_; }

  // The arms present are rows 0 to size() - 1, oldest first.
  std::size_t size() const { return day_->arms.count; }
  // `State` is the policy's own State.
  template <class State>
  State& state(std::size_t row) const {
    return static_cast<State*>(day_->arm_state)[row];
  }

  // One score a row, all to be filled. The highest are pulled, up to the budget.
  std::span<double> scores() {
    decision_->chooses = 0;
    return {decision_->score, size()};
  }

 protected:
  void choose(std::size_t row) {
    memory_->chosen.push_back(static_cast<std::uint32_t>(std::min<std::size_t>(row, UINT32_MAX)));
    decision_->chooses = 1;
    decision_->chosen = memory_->chosen.data();
    decision_->chosen_count = memory_->chosen.size();
  }

  // Valid until the next call.
  srmab_day day_within(int look_ahead) const {
    if (look_ahead < 0)
      throw std::invalid_argument("pull_highest was given look_ahead " +
                                  std::to_string(look_ahead) + ", which must be 0 or more");
    srmab_day day = *day_;
    if (look_ahead == 0) return day;
    memory_->horizons.resize(size());
    for (std::size_t row = 0; row < size(); ++row)
      memory_->horizons[row] = std::min(day.arms.horizon[row], look_ahead);
    day.arms.horizon = memory_->horizons.data();
    return day;
  }

  const srmab_day* day_;
  Trial trial_;
  srmab_decision* decision_;
  DecisionMemory* memory_;
};

// For arms that may have more than two actions.
class ActingToday : public TodayBase {
 public:
  using TodayBase::TodayBase;

  int actions(std::size_t row) const { return static_cast<int>(set_of(row).count); }
  double cost(std::size_t row, int action) const { return set_of(row).cost[action]; }
  bool allows(std::size_t row, int action) const {
    const auto* allowed = static_cast<const std::uint8_t*>(day_->allowed.data);
    return allowed == nullptr ||
           allowed[row * day_->allowed.stride + static_cast<std::size_t>(action)] != 0;
  }

  // At most once for a row. The others take action 0.
  void act(std::size_t row, int action) {
    choose(row);
    memory_->actions.push_back(static_cast<std::uint32_t>(action));
    decision_->actions = memory_->actions.data();
  }
  void pull(std::size_t row) { act(row, 1); }

 private:
  const srmab_action_set& set_of(std::size_t row) const {
    return trial_.abi().action_sets[day_->action_set != nullptr ? day_->action_set[row] : 0];
  }
};

}  // namespace srmab::detail
