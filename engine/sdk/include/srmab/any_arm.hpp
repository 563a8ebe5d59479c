#pragma once

#include <cstdint>
#include <srmab/arm.hpp>
#include <srmab/arm_step.hpp>
#include <srmab/detail/today_base.hpp>

namespace srmab {

// One arm of any kind on one day. arm[column] is a column's value, and arm.at(column, i) an item of
// an array. Those are valid until the hook returns.
struct AnyArm : detail::RowCells {
  std::uint64_t id;
  std::int32_t horizon;  // its days after today, unless it leaves unannounced
  std::int32_t day;      // today
  Trial trial;
  std::size_t group;

  Random random() const { return trial.random(day, id); }
};

// What a day showed of such an arm. step[column] is tomorrow's value.
struct AnyStep : ArmStep, detail::RowCells {};

namespace detail {

inline AnyArm any_arm_at(const srmab_day& day, Trial trial, std::size_t row) {
  return {{day.cells, row}, day.id[row], day.arms.horizon[row], day.day, trial, group_at(day, row)};
}

}  // namespace detail

// Today, for arms of any kind. A pull is action 1, and the budget limits the sum of the costs.
class AnyToday : public detail::ActingToday {
 public:
  using ActingToday::ActingToday;

  AnyArm arm(std::size_t row) const { return detail::any_arm_at(*day_, trial_, row); }
};

}  // namespace srmab
