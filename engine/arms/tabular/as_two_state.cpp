#include "arms/tabular/as_two_state.hpp"

#include <algorithm>

#include "arms/tabular/dynamics.hpp"

namespace srmab {
namespace {

constexpr std::size_t first_chance = 2;  // after the state and the model

std::vector<Column> chance_columns() {
  std::vector<Column> columns;
  for (const char* name : {"p01_passive", "p11_passive", "p01_active", "p11_active", "belief"})
    columns.push_back({.name = name, .max = 1, .is_traced = false});
  return columns;
}

class ShownAsTwoState : public TabularDynamics {
 public:
  using TabularDynamics::TabularDynamics;

  void admit(const ArmRows& arms, std::int32_t /*day*/) override {
    const TabularRows own = TabularRows::of(arms);
    for (std::size_t row = 0; row < arms.count; ++row) {
      const double* chance = set_.models()[own.model[row]].chance;
      for (std::size_t action = 0; action < 2; ++action)
        for (std::size_t state = 0; state < 2; ++state)
          arms.own<double>(first_chance + 2 * action + state)[row] =
              chance[4 * state + 2 * action + 1];
    }
  }

  void show(const ArmRows& arms, srmab_day& day) override {
    const auto chances = [&](std::size_t i) { return arms.own<double>(first_chance + i); };
    std::copy_n(TabularRows::of(arms).state, arms.count, chances(4));
    day.arms = {arms.count, chances(0), chances(1),  chances(2),
                chances(3), chances(4), arms.horizon};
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
  Buffer<std::uint8_t> seen_;
};

class TablesAsTwoState : public TabularArms {
 public:
  TablesAsTwoState(const World& world, const TabularArms& arms)
      : TabularArms(world, arms,
                    {.noun = noun, .indices = SRMAB_TWO_STATE_ARMS, .has_credits = true},
                    chance_columns()) {}

  void describe(srmab_trial& trial) const override {
    trial.model.full_observation = trial.seen_on_arrival = 1;
  }
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override {
    return std::make_unique<ShownAsTwoState>(set(), trial);
  }
};

}  // namespace

ArmKindPtr as_two_state(const World& world, const TabularArms& arms) {
  const auto is_plain = [](const auto& model) {
    return model->states == 2 && model->reward == std::vector<double>{0, 0, 1, 1} &&
           model->cost[1] == 1;
  };
  if (!std::ranges::all_of(arms.list().models, is_plain)) return nullptr;
  return std::make_shared<TablesAsTwoState>(world, arms);
}

}  // namespace srmab
