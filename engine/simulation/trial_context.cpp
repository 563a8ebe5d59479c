#include "simulation/trial_context.hpp"

#include "simulation/arm_kind.hpp"

namespace srmab {

void TrialContext::set_out(std::int32_t day, const ArmRows& rows, srmab_day& view) const {
  view.day = day;
  view.budget = world->budget.on(day, rows.count);
  view.arms.count = rows.count;
  view.arms.horizon = rows.horizon;
  view.id = rows.id;
  view.tie_stream = stream(Purpose::ties, day);
  view.group = rows.group;
  view.features = rows.features;
}

srmab_trial TrialContext::for_plugin(Purpose purpose, const ArmKind& arms) const {
  static constexpr srmab_workers this_thread{
      [](void*, std::size_t tasks, void (*task)(void*, std::size_t), void* data) {
        for (std::size_t i = 0; i < tasks; ++i) task(data, i);
      },
      nullptr};
  srmab_trial trial{};
  trial.number = number;
  trial.stream = stream(purpose);
  trial.days = world->days;
  trial.dropout = world->dropout;
  trial.model.discount = world->discount;
  trial.workers = workers.run != nullptr ? workers : this_thread;
  trial.budget = [](const void* context, std::int32_t day, std::uint64_t present) {
    return static_cast<const Budget*>(context)->on(day, present);
  };
  trial.budget_context = &world->budget;
  trial.exact_budget = world->exact_budget ? 1 : 0;
  trial.groups = world->groups.data();
  trial.group_count = world->groups.size();
  trial.features = world->features.data();
  trial.feature_count = world->features.size();
  const Abilities& abilities = arms.abilities();
  trial.arm_kind = abilities.indices;
  trial.arms_noun = abilities.noun.c_str();
  trial.columns = arms.columns().abi();
  trial.column_count = arms.columns().size();
  trial.sees_all =
      abilities.shows_all || purpose == Purpose::measure || purpose == Purpose::world ? 1 : 0;
  trial.action_sets = abilities.action_sets.data();
  trial.action_set_count = abilities.action_sets.size();
  trial.episodes = 1;
  arms.describe(trial);
  return trial;
}

}  // namespace srmab
