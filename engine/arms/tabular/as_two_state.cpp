#include "arms/tabular/as_two_state.hpp"

#include <algorithm>

#include "arms/tabular/dynamics.hpp"

namespace srmab {
namespace {

class ShownAsTwoState : public TabularDynamics {
 public:
  using TabularDynamics::TabularDynamics;

  void show(const ArmRows& arms, srmab_day& day) override {
    const TabularRows own = TabularRows::of(arms);
    const std::size_t n = arms.count;
    double* out = columns_.fit(5 * n);
    for (std::size_t row = 0; row < n; ++row) {
      const double* chance = set_.models()[own.model[row]].chance;
      for (std::size_t action = 0; action < 2; ++action)
        for (std::size_t state = 0; state < 2; ++state)
          out[(2 * action + state) * n + row] = chance[4 * state + 2 * action + 1];
      out[4 * n + row] = own.state[row];
    }
    day.arms = {n, out, out + n, out + 2 * n, out + 3 * n, out + 4 * n, arms.horizon};
  }

  void reveal(const ArmRows& arms, const srmab_day& day, const Actions& actions,
              PolicyDriver& policy) override {
    std::uint8_t* seen = seen_.fit(actions.size());
    for (std::size_t i = 0; i < actions.size(); ++i)
      seen[i] = static_cast<std::uint8_t>(TabularRows::of(arms).state[actions.rows[i]]);
    policy.observe(day, actions.rows, seen);
    TabularDynamics::reveal(arms, day, actions, policy);
  }

 private:
  Buffer<double> columns_;
  Buffer<std::uint8_t> seen_;
};

class TablesAsTwoState : public TabularArms {
 public:
  explicit TablesAsTwoState(const TabularArms& arms) : TabularArms(arms) {}

  void describe(srmab_trial& trial) const override {
    trial.model.full_observation = trial.seen_on_arrival = 1;
  }
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override {
    return std::make_unique<ShownAsTwoState>(set(), trial);
  }
};

}  // namespace

std::shared_ptr<const ArmKind> as_two_state(const TabularArms& arms) {
  const auto is_plain = [](const auto& model) {
    return model->states == 2 && model->reward == std::vector<double>{0, 0, 1, 1} &&
           model->cost[1] == 1;
  };
  if (!std::ranges::all_of(arms.list().models, is_plain)) return nullptr;
  return std::make_shared<TablesAsTwoState>(arms);
}

}  // namespace srmab
