#include "index/two_state/solves/solve.hpp"

#include <algorithm>
#include <cmath>

namespace srmab {

double Solve::advantage(const srmab_arms& arms, std::size_t row, double discount) const {
  const double dp = arms.p11_passive[row] - arms.p01_passive[row];
  const Day* day = &days[folded(static_cast<std::size_t>(arms.horizon[row]), days.size(), period)];
  double offset = arms.belief[row] - rest, weight = 1, best_wait = 0;
  const double pull = day->at_rest + day->slope * offset;
  while (day != days.data()) {
    --day;
    offset *= discount * dp;
    weight *= discount;
    const double later = weight * day->best_at_rest, reach = steepest * std::abs(offset);
    if (later + reach <= best_wait || reach < negligible) return pull - std::max(best_wait, later);
    best_wait = std::max(best_wait, weight * day->at_rest + day->slope * offset);
  }
  return pull - best_wait;
}

}  // namespace srmab
