#include "arms/tabular/dynamics.hpp"

#include "arms/tabular/tabular.hpp"
#include "simulation/pieces.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

void TabularDynamics::show(const ArmRows& arms, srmab_day& day) {
  const TabularRows own = TabularRows::of(arms);
  day.action_set = day.model = own.model;
  day.state = own.state;
}

void TabularDynamics::reveal(const ArmRows& arms, const srmab_day& day, const Actions& actions,
                             PolicyDriver& policy) {
  if (!policy.hears()) return;
  const TabularRows own = TabularRows::of(arms);
  const std::uint64_t stream = trial_.stream(Purpose::transition, day.day);
  srmab_step* steps = steps_.fit(arms.count);
  std::size_t i = 0;
  for (std::uint32_t row = 0; row < arms.count; ++row) {
    const std::uint32_t action =
        i < actions.size() && actions.rows[i] == row ? actions.action(i++) : 0;
    const std::uint32_t move = set_.passive_move(own.model[row], own.state[row]) + action;
    steps[row] = {row,
                  static_cast<std::int32_t>(action),
                  action != 0 ? 1 : 0,
                  static_cast<std::int32_t>(own.state[row]),
                  static_cast<std::int32_t>(set_.next(move, luck_of(stream, arms.id[row]))),
                  set_.reward(move)};
  }
  // Of tomorrow, only the state is known yet.
  tomorrow_.resize(trial_.world->arms->columns().size());
  tomorrow_[Columns::first_own] = {&steps->next, sizeof *steps};
  srmab_day heard = day;
  heard.tomorrow = tomorrow_.data();
  policy.hear(heard, {steps, arms.count});
}

void TabularDynamics::fetch_credits(const ArmRows& arms, const Actions& actions) {
  std::int32_t longest = 0;
  for (const std::uint32_t row : actions.rows) longest = std::max(longest, arms.horizon[row]);
  if (!credits_ || credits_->longest() < longest) credits_ = set_.credits(longest);
}

const double* TabularDynamics::account(const ArmRows& arms, const Actions& actions,
                                       srmab_day& truth, double* credits) {
  TabularDynamics::show(arms, truth);
  fetch_credits(arms, actions);
  const TabularRows own = TabularRows::of(arms);
  double* rewards = rewards_.fit(arms.count);
  for (std::size_t row = 0; row < arms.count; ++row)
    rewards[row] = set_.reward(set_.passive_move(own.model[row], own.state[row]));
  for (std::size_t i = 0; i < actions.size(); ++i) {
    const std::uint32_t row = actions.rows[i];
    rewards[row] =
        set_.reward(set_.passive_move(own.model[row], own.state[row]) + actions.action(i));
    credits[i] = credits_->of(own.model[row], own.state[row], actions.action(i),
                              arms.leaves[row] - 1 - truth.day);
  }
  return rewards;
}

DayTotals TabularDynamics::advance(const ArmRows& arms, std::int32_t day, const Actions& actions) {
  fetch_credits(arms, actions);
  return sum_over_pieces(trial_.workers, arms.count, actions,
                         [&](std::size_t begin, std::size_t end, const Actions& some) {
                           return advance_piece(arms.slice(begin, end), begin, day, some);
                         });
}

DayTotals TabularDynamics::advance_piece(const ArmRows& arms, std::size_t begin, std::int32_t day,
                                         const Actions& actions) const {
  const TabularRows own = TabularRows::of(arms);
  const std::size_t count = arms.count;
  std::array<std::uint32_t, rows_per_piece> moves;
  for (std::size_t row = 0; row < count; ++row)
    moves[row] = set_.passive_move(own.model[row], own.state[row]);

  DayTotals totals;
  for (std::size_t i = 0; i < actions.size(); ++i) {
    const std::size_t row = actions.rows[i] - begin;
    moves[row] += actions.action(i);
    totals.benefit +=
        credits_->of(own.model[row], own.state[row], actions.action(i), arms.leaves[row] - 1 - day);
  }

  const Luck luck(trial_.stream(Purpose::transition, day), {arms.id, count});
  const std::int32_t* lucks = luck.data();
  double reward = 0;
  for (std::size_t row = 0; row < count; ++row) {
    reward += set_.reward(moves[row]);
    own.state[row] = set_.next(moves[row], lucks[row]);
  }
  totals.reward = reward;
  for (std::size_t row = 0; row < count; ++row) --arms.horizon[row];
  return totals;
}

}  // namespace srmab
