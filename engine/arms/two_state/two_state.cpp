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
    if (!policy.observes()) return;
    const double* state = TwoStateRows::of(arms).state;
    std::uint8_t* seen = seen_.fit(pulled.size());
    for (std::size_t i = 0; i < pulled.size(); ++i)
      seen[i] = static_cast<std::uint8_t>(state[pulled.rows[i]]);
    policy.observe(day, pulled.rows, seen);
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
  const TwoStateArms& kind_;
  const TrialContext& trial_;
  Buffer<std::uint8_t> seen_;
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

std::unique_ptr<Dynamics> TwoStateArms::start(const TrialContext& trial) const {
  return std::make_unique<TwoStateDynamics>(*this, trial);
}

}  // namespace srmab
