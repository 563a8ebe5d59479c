#include "arms/two_state/two_state.hpp"

#include "arms/two_state/kernels.hpp"
#include "arms/two_state/transition.hpp"
#include "simulation/pieces.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {
namespace {

class TwoStateDynamics : public Dynamics {
 public:
  TwoStateDynamics(const TwoStateArms& kind, const TrialContext& trial)
      : kind_(kind), trial_(trial) {}

  void show(const ArmRows& arms, srmab_day& day) override {
    day.arms = TwoStateRows::of(arms).visible();
  }

  void reveal(const ArmRows& arms, const srmab_day& day, const Actions& pulled,
              PolicyDriver& policy) override {
    const TwoStateRows rows = TwoStateRows::of(arms);
    if (policy.observes()) {
      std::uint8_t* seen = seen_.fit(pulled.size());
      for (std::size_t i = 0; i < pulled.size(); ++i)
        seen[i] = static_cast<std::uint8_t>(rows.state[pulled.rows[i]]);
      policy.observe(day, pulled.rows, seen);
    }
    if (policy.hears()) policy.hear(day, steps(rows, day.day, pulled.rows));
  }

  DayTotals advance(const ArmRows& arms, std::int32_t day, const Actions& pulled) override {
    const std::uint64_t stream = trial_.stream(Purpose::transition, day);
    return sum_over_pieces(trial_.workers, arms.count, pulled,
                           [&](std::size_t begin, std::size_t end, const Actions& some) {
                             if (arms.count > rows_per_piece)
                               prefetch_pulled(TwoStateRows::of(arms), some.rows);
                             return advance_piece(TwoStateRows::of(arms.slice(begin, end)), begin,
                                                  some.rows, day, stream, kind_.full_observation);
                           });
  }

 private:
  std::span<const srmab_step> steps(const TwoStateRows& arms, std::int32_t day,
                                    std::span<const std::uint32_t> pulled) {
    const auto step = [&](std::uint32_t row, std::int32_t action) {
      return srmab_step{row,          action,
                        action,       static_cast<std::int32_t>(arms.state[row]),
                        SRMAB_UNSEEN, arms.state[row]};
    };
    srmab_step* out = steps_.fit(arms.count);
    if (!kind_.full_observation) {
      for (std::size_t i = 0; i < pulled.size(); ++i) out[i] = step(pulled[i], 1);
      return {out, pulled.size()};
    }
    for (std::uint32_t row = 0; row < arms.count; ++row) out[row] = step(row, 0);
    for (const std::uint32_t row : pulled) out[row] = step(row, 1);
    const std::uint64_t stream = trial_.stream(Purpose::transition, day);
    for (srmab_step& each : std::span(out, arms.count)) {
      const double chance =
          arms.p.get(each.row)[static_cast<std::size_t>(2 * each.answered + each.state)];
      each.next = luck_to_unit(luck_of(stream, arms.id[each.row])) < chance ? 1 : 0;
    }
    return {out, arms.count};
  }

  const TwoStateArms& kind_;
  const TrialContext& trial_;
  Buffer<std::uint8_t> seen_;
  Buffer<srmab_step> steps_;
};

}  // namespace

void TwoStateArms::describe(srmab_trial& trial) const {
  trial.model.full_observation = full_observation ? 1 : 0;
}

std::uint64_t TwoStateArms::draw(const TrialContext& trial, const ArmRows& piece) const {
  const TwoStateRows arms = TwoStateRows::of(piece);
  population->draw(trial.stream(Purpose::population), {arms.id, arms.count}, {arms.p});
  return start_arms(arms, trial.stream(Purpose::first_state), initial_belief, full_observation);
}

std::vector<Fact> TwoStateArms::facts(const TrialContext& /*trial*/) const {
  return {{"belief", false,
           [](const ArmRows& arms, std::size_t row, auto...) {
             return TwoStateRows::of(arms).belief[row];
           }},
          {"observed", true,
           [this](const ArmRows& arms, std::size_t row, std::int32_t, std::uint32_t action) {
             return action != 0 || full_observation ? TwoStateRows::of(arms).state[row]
                                                    : std::nan("");
           }}};
}

std::unique_ptr<Dynamics> TwoStateArms::start(const TrialContext& trial) const {
  return std::make_unique<TwoStateDynamics>(*this, trial);
}

}  // namespace srmab
