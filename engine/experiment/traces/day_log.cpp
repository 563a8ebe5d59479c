#include "experiment/traces/day_log.hpp"

#include <cmath>
#include <numeric>

namespace srmab {

void DayLog::accounted(const srmab_truth& truth, const ArmRows& arms) {
  const auto total = [&](const double* each) {
    return std::accumulate(each, each + arms.count, 0.0);
  };
  write_empty_days_before(truth.day->day);
  rows_.start()
      .real(next_day_++)
      .whole(arms.count)
      .whole(truth.day->budget)
      .whole(truth.pulled_count);
  rows_.csv.real(total(truth.reward)).real(total(truth.benefit)).end_row();
}

void DayLog::write_empty_days_before(std::int32_t day) {
  for (; next_day_ < day; ++next_day_)
    rows_.start()
        .real(next_day_)
        .whole(0)
        .whole(world_.budget.on(next_day_, 0))
        .whole(0)
        .real(0)
        .real(world_.arms->abilities().has_credits ? 0 : std::nan(""))
        .end_row();
}

}  // namespace srmab
