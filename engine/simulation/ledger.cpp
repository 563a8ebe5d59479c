#include "simulation/ledger.hpp"

#include <algorithm>
#include <cmath>

namespace srmab {

// Those who leave are mostly the oldest, so counting them first lets the search stop early.
std::size_t Ledger::list_leaving(const ArmRows& arms, std::int32_t day) {
  std::uint32_t* leaving = leaving_.fit(arms.count + 1);
  const std::int32_t* leaves = arms.leaves;
  std::uint32_t count = 0;
  for (std::size_t row = 0; row < arms.count; ++row) count += leaves[row] == day + 1 ? 1 : 0;
  for (std::uint32_t row = 0, found = 0; found < count; ++row) {
    leaving[found] = row;
    found += leaves[row] == day + 1 ? 1 : 0;
  }
  return count;
}

const srmab_truth& Ledger::open(Dynamics& dynamics, const ArmRows& arms, const srmab_day& day,
                                const Actions& actions, std::size_t first_new) {
  day_ = day;
  double* credits = credits_.fit(actions.size());
  const double* reward = dynamics.account(arms, actions, day_, credits);
  std::uint32_t* action = action_.fit(arms.count);
  double* benefit = benefit_.fit(arms.count);
  actions.spread(action, arms.count);
  std::fill_n(benefit, arms.count, has_credits_ ? 0 : std::nan(""));
  for (std::size_t i = 0; has_credits_ && i < actions.size(); ++i)
    benefit[actions.rows[i]] = credits[i];
  const std::size_t leaving = list_leaving(arms, day.day);
  return truth_ = {&day_,          action,          reward, benefit, first_new, actions.rows.data(),
                   actions.size(), leaving_.data(), leaving};
}

}  // namespace srmab
