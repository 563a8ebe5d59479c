#pragma once

#include <srmab/index.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <srmab/arm.hpp>
#include <vector>

namespace srmab {
namespace detail {

inline Arm arm_at(const srmab_day& day, Trial trial, std::size_t row) {
  const srmab_arms& arms = day.arms;
  return {day.id[row],
          arms.p01_passive[row],
          arms.p11_passive[row],
          arms.p01_active[row],
          arms.p11_active[row],
          arms.belief[row],
          arms.horizon[row],
          day.day,
          trial};
}

// What Today keeps from one day to the next.
struct DecisionMemory {
  std::vector<std::uint32_t> chosen;
  std::shared_ptr<srmab_ranker> ranker;
  Index ranked_by = Index::myopic;
};

}  // namespace detail

// What a policy's decide() sees and answers through. It answers in one of three ways: by filling
// scores(), by calling pull() for each arm that it wants, or by calling pull_highest().
class Today {
 public:
  Today(const srmab_day& day, Trial trial, srmab_decision& decision, detail::DecisionMemory& memory)
      : day_(&day), trial_(trial), decision_(&decision), memory_(&memory) {
    memory.chosen.clear();
    decision.chooses = 1;
  }

  int day() const { return day_->day; }
  std::uint64_t budget() const { return day_->budget; }
  Trial trial() const { return trial_; }

  // The arms present are rows 0 to size() - 1, oldest first.
  std::size_t size() const { return day_->arms.count; }
  Arm arm(std::size_t row) const { return detail::arm_at(*day_, trial_, row); }
  const srmab_arms& columns() const { return day_->arms; }
  // `State` is the policy's own State.
  template <class State>
  State& state(std::size_t row) const {
    return static_cast<State*>(day_->arm_state)[row];
  }
  std::vector<double> index(Index kind) const {
    std::vector<double> values(size());
    detail::throw_if(srmab_index(static_cast<std::int32_t>(kind), &day_->arms, trial_.abi().model,
                                 &trial_.abi().workers, values.data()));
    return values;
  }

  // One score a row, all to be filled. The highest are pulled, up to the budget.
  std::span<double> scores() {
    decision_->chooses = 0;
    return {decision_->score, size()};
  }

  void pull(std::size_t row) {
    memory_->chosen.push_back(static_cast<std::uint32_t>(std::min<std::size_t>(row, UINT32_MAX)));
    decision_->chooses = 1;
    decision_->chosen = memory_->chosen.data();
    decision_->chosen_count = memory_->chosen.size();
  }

  // Pulls the arms with the highest positive index, without computing every index.
  void pull_highest(Index kind) {
    if (!memory_->ranker || memory_->ranked_by != kind) {
      srmab_ranker* ranker = nullptr;
      detail::throw_if(srmab_ranker_new(static_cast<std::int32_t>(kind), &trial_.abi(), &ranker));
      memory_->ranker.reset(ranker, srmab_ranker_free);
      memory_->ranked_by = kind;
    }
    detail::throw_if(srmab_ranker_decide(memory_->ranker.get(), day_, decision_));
  }

 private:
  const srmab_day* day_;
  Trial trial_;
  srmab_decision* decision_;
  detail::DecisionMemory* memory_;
};

}  // namespace srmab
