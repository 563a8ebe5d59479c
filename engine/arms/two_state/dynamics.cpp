#include "arms/two_state/dynamics.hpp"

#include "arms/two_state/transition.hpp"
#include "simulation/pieces.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

Calls::Streams call_streams(const TrialContext& trial, std::int32_t day) {
  return {trial.stream(Purpose::answer, day), trial.stream(Purpose::misreport, day)};
}

void TwoStateDynamics::show(const ArmRows& arms, srmab_day& day) {
  day.arms = TwoStateRows::as_told(arms).visible();
}

const std::int32_t* TwoStateDynamics::reports(const TwoStateRows& arms, std::int32_t day,
                                              const Actions& pulled) {
  std::int32_t* out = reports_.fit(pulled.size());
  if (kind_.calls.are_perfect()) {
    for (const std::uint32_t row : pulled.rows) *out++ = static_cast<std::int32_t>(arms.state[row]);
  } else {
    const Calls::Streams streams = call_streams(trial_, day);
    for (const std::uint32_t row : pulled.rows)
      *out++ = kind_.calls.report(streams, arms.id[row], arms.state[row] > 0);
  }
  return reports_.data();
}

void TwoStateDynamics::reveal(const ArmRows& arms, const srmab_day& day, const Actions& pulled,
                              PolicyDriver& policy) {
  if (!policy.observes() && !policy.hears()) return;
  const TwoStateRows truth = TwoStateRows::of(arms);
  const std::int32_t* reported = reports(truth, day.day, pulled);
  if (policy.observes()) {
    std::uint32_t* rows = answered_.fit(pulled.size());
    std::uint8_t* seen = seen_.fit(pulled.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i < pulled.size(); ++i) {
      rows[count] = pulled.rows[i];
      seen[count] = static_cast<std::uint8_t>(reported[i]);
      count += reported[i] != SRMAB_UNSEEN ? 1 : 0;
    }
    policy.observe(day, {rows, count}, seen);
  }
  if (policy.hears()) policy.hear(day, steps(truth, day.day, pulled, reported));
}

std::span<const srmab_step> TwoStateDynamics::steps(const TwoStateRows& arms, std::int32_t day,
                                                    const Actions& pulled,
                                                    const std::int32_t* reported) {
  const auto call = [&](std::size_t i) {
    const bool answered = reported[i] != SRMAB_UNSEEN;
    return srmab_step{pulled.rows[i],   1,
                      answered ? 1 : 0, reported[i],
                      SRMAB_UNSEEN,     answered ? reported[i] : std::nan("")};
  };
  if (!kind_.full_observation) {
    srmab_step* out = steps_.fit(pulled.size());
    for (std::size_t i = 0; i < pulled.size(); ++i) out[i] = call(i);
    return {out, pulled.size()};
  }
  const std::span out(steps_.fit(arms.count), arms.count);
  for (std::uint32_t row = 0; row < arms.count; ++row) out[row] = {row, 0, 0, 0, 0, 0};
  for (std::size_t i = 0; i < pulled.size(); ++i) out[pulled.rows[i]] = call(i);
  const std::uint64_t stream = trial_.stream(Purpose::transition, day);
  for (srmab_step& step : out) {
    step.reward = arms.state[step.row];
    step.state = static_cast<std::int32_t>(step.reward);
    const int which = 2 * step.answered + step.state;
    step.next = luck_to_unit(luck_of(stream, arms.id[step.row])) <
                        arms.p.get(step.row)[static_cast<std::size_t>(which)]
                    ? 1
                    : 0;
  }
  return out;
}

const double* TwoStateDynamics::account(const ArmRows& arms, const Actions& pulled,
                                        srmab_day& truth, double* credits) {
  const TwoStateRows rows = TwoStateRows::of(arms);
  std::uint32_t* states = states_.fit(rows.count);
  for (std::size_t row = 0; row < rows.count; ++row)
    states[row] = static_cast<std::uint32_t>(static_cast<std::int32_t>(rows.state[row]));
  truth.arms = rows.visible();
  truth.state = states;
  for (std::size_t at = 0; at < pulled.size(); at += rows_per_piece)
    credit_pulls(rows, 0, pulled.rows.subspan(at, std::min(rows_per_piece, pulled.size() - at)),
                 truth.day, kind_.calls.answer, credits + at);
  return rows.state;
}

void TwoStateDynamics::advance_told_beliefs(const TwoStateRows& told, const Actions& pulled,
                                            const std::int32_t* reported) {
  double* after_call = beliefs_.fit(pulled.size());
  for (std::size_t i = 0; i < pulled.size(); ++i)
    after_call[i] = kind_.calls.belief_after(reported[i], told.belief[pulled.rows[i]],
                                             told.p.get(pulled.rows[i]));
  for (std::size_t row = 0; row < told.count; ++row)
    told.belief[row] = told.p.p01_passive[row] +
                       told.belief[row] * (told.p.p11_passive[row] - told.p.p01_passive[row]);
  for (std::size_t i = 0; i < pulled.size(); ++i) told.belief[pulled.rows[i]] = after_call[i];
}

DayTotals TwoStateDynamics::advance(const ArmRows& arms, std::int32_t day, const Actions& pulled) {
  const TwoStateRows truth = TwoStateRows::of(arms);
  Actions effective = pulled;  // an unanswered call has the effect of action 0
  if (kind_.may_mislead()) {
    const std::int32_t* reported = reports(truth, day, pulled);
    if (!kind_.full_observation)
      advance_told_beliefs(TwoStateRows::as_told(arms), pulled, reported);
    std::uint32_t* answered = answered_.fit(pulled.size());
    for (std::size_t i = 0; i < pulled.size(); ++i)
      answered[i] = reported[i] != SRMAB_UNSEEN ? 1 : 0;
    effective.which = answered;
  }
  const Move move{day, trial_.stream(Purpose::transition, day), kind_.full_observation,
                  kind_.calls.answer};
  return sum_over_pieces(trial_.workers, arms.count, effective,
                         [&](std::size_t begin, std::size_t end, const Actions& some) {
                           if (arms.count > rows_per_piece) prefetch_pulled(truth, some.rows);
                           return advance_piece(TwoStateRows::of(arms.slice(begin, end)), begin,
                                                some, move);
                         });
}

}  // namespace srmab
