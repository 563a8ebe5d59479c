#pragma once

#include <srmab/index.h>

#include <algorithm>
#include <cstdint>
#include <srmab/arm.hpp>
#include <srmab/detail/today_base.hpp>
#include <vector>

// srmab_ranker_decide for a day as the host gave it, whose arms need no checking. It is for Today
// alone, but built plugins link to it, so it never changes.
extern "C" SRMAB_EXPORT const char* srmab_detail_rank_hosts_day(srmab_ranker* ranker,
                                                                const srmab_day* day,
                                                                srmab_decision* decision);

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
          trial,
          group_at(day, row),
          features_at(day, trial, row),
          {day.cells, row}};
}

}  // namespace detail

// What a policy's decide() sees and answers through. It answers in one of three ways: by filling
// scores(), by calling pull() for each arm that it wants, or by calling pull_highest().
class Today : public detail::TodayBase {
 public:
  using TodayBase::TodayBase;

  Arm arm(std::size_t row) const { return detail::arm_at(*day_, trial_, row); }
  const srmab_arms& columns() const { return day_->arms; }
  std::vector<double> index(Index kind) const { return index(kind, trial_.discount()); }
  std::vector<double> index(Index kind, double discount) const {
    std::vector<double> values(size());
    fill(kind, day_->arms, discount, values.data());
    return values;
  }

  void pull(std::size_t row) { choose(row); }

  // Pulls the arms with the highest positive index, without computing every index. An exact budget
  // goes on to the others.
  void pull_highest(Index kind) { pull_highest(kind, 0); }
  // The same, as if no horizon were longer than `look_ahead` days. 0 sets no limit.
  void pull_highest(Index kind, int look_ahead) {
    const srmab_day day = day_within(look_ahead);
    if (!memory_->ranker || memory_->ranked_by != kind) {
      srmab_ranker* ranker = nullptr;
      detail::throw_if(srmab_ranker_new(static_cast<std::int32_t>(kind), &trial_.abi(), &ranker));
      memory_->ranker.reset(ranker, srmab_ranker_free);
      memory_->ranked_by = kind;
    }
    detail::throw_if(srmab_detail_rank_hosts_day(memory_->ranker.get(), &day, decision_));
    if (trial_.exact_budget() &&
        decision_->chosen_count < std::min<std::uint64_t>(budget(), size()))
      fill(kind, day.arms, trial_.discount(), scores().data());
  }

 private:
  void fill(Index kind, const srmab_arms& arms, double discount, double* values) const {
    detail::throw_if(srmab_index(static_cast<std::int32_t>(kind), &arms,
                                 {discount, trial_.abi().model.full_observation},
                                 &trial_.abi().workers, values));
  }
};

}  // namespace srmab
