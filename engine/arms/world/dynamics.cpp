#include "arms/world/dynamics.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "plugin_host/forced_actions.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {

WorldDynamics::WorldDynamics(const ArmKind& kind, const TrialContext& trial)
    : kind_(kind),
      trial_(trial),
      instance_(*trial.world->plugin, trial.for_plugin(Purpose::world), trial.replay),
      world_(*instance_.abi().world),
      fields_(kind.columns().own().first(kind.columns().own().size() - 1)),
      cells_(kind.columns().size()),
      stored_(fields_.size()),
      ahead_(fields_.size()),
      ahead_memory_(fields_.size()) {
  for (const Column& field : fields_) {
    bytes_of_an_arm_ += field.width();
    hides_rewards_ =
        hides_rewards_ || (field.shown == Column::Shown::never && !kind.abilities().shows_all);
  }
}

void WorldDynamics::call(Hook hook, const ArmRows& arms, std::int32_t day, srmab_world_arms given) {
  trial_.set_out(day, arms, today_);
  kind_.columns().locate(arms, true, cells_.data());
  today_.cells = cells_.data();
  given.day = &today_;
  given.tenure = arms.own<std::int32_t>(fields_.size());
  instance_.set_day(day);
  instance_.call(hook, &given);
}

void* const* WorldDynamics::stored_fields(const ArmRows& arms) {
  for (std::size_t i = 0; i < fields_.size(); ++i) stored_[i] = arms.own<std::byte>(i);
  return stored_.data();
}

void WorldDynamics::admit(const ArmRows& new_arms, std::int32_t day) {
  if ((present_ += new_arms.count) * bytes_of_an_arm_ > limits::field_bytes)
    throw BadInput("the fields of the {} arms present on day {} are past the limit of {} bytes",
                   with_commas(present_), day, with_commas(limits::field_bytes));
  for (std::size_t i = 0; i <= fields_.size(); ++i)
    std::memset(new_arms.own<std::byte>(i), 0, new_arms.count * new_arms.own_columns[i].width);
  srmab_world_arms given{};
  given.state = stored_fields(new_arms);
  given.stream = trial_.stream(Purpose::traits);
  call(world_.draw, new_arms, day, given);
  given.stream = trial_.stream(Purpose::first_state);
  if (world_.arrive != nullptr) call(world_.arrive, new_arms, day, given);
}

void WorldDynamics::restrict(const ArmRows& arms, srmab_day& day) {
  const ActionSets sets = kind_.abilities().action_sets;
  srmab_world_arms given{};
  given.state = stored_fields(arms);
  given.allowed = allowed_.fit(arms.count * sets[0].count);
  std::fill_n(given.allowed, arms.count * sets[0].count, 1);
  call(world_.allowed, arms, day.day, given);
  day.allowed = {given.allowed, sets[0].count};

  for (std::size_t row = 0; row < arms.count; ++row)
    if (!is_allowed(day, row, 0) && forced_action(day, sets, row) == 0)
      instance_.fail(fmt::format("it allows arm {} no action at all", arms.id[row]));
  if (const double cost = forced_cost(day, sets);
      cost > srmab_spendable(static_cast<double>(day.budget)))
    instance_.fail(
        fmt::format("{} cost {}, and the budget is {}", forced_past_budget, cost, day.budget));
}

// Four sums side by side, since each addition would otherwise wait for the last.
double WorldDynamics::checked_total(const ArmRows& arms) const {
  const double* rewards = rewards_.data();
  std::array<double, 4> sums{}, sizes{};
  for (std::size_t row = 0; row < arms.count; row += sums.size())
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] += rewards[row + i];
      sizes[i] += std::abs(rewards[row + i]);
    }
  const bool is_sound = (sizes[0] + sizes[1]) + (sizes[2] + sizes[3]) <= limits::reward;
  for (std::size_t row = 0; !is_sound && row < arms.count; ++row)
    if (std::isnan(rewards[row]))
      instance_.fail(fmt::format("its reward for arm {} is NaN", arms.id[row]));
    else if (std::abs(rewards[row]) > limits::reward)
      instance_.fail(
          fmt::format("its reward for arm {} is {}, past the limit of {} in size; to forbid an "
                      "action, use allowed",
                      arms.id[row], rewards[row], limits::reward));
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void WorldDynamics::step(const ArmRows& arms, std::int32_t day, const Actions& actions,
                         void* const* fields) {
  srmab_world_arms given{};
  given.state = fields;
  given.stream = trial_.stream(Purpose::transition, day);
  actions.spread(actions_.fit(arms.count), arms.count);
  given.action = actions_.data();
  given.reward = rewards_.fit(arms.count + 3);
  std::fill_n(std::fill_n(given.reward, arms.count, std::nan("")), 3, 0);
  given.leaves = leaves_.fit(arms.count);
  std::fill_n(given.leaves, arms.count, 0);
  call(world_.step, arms, day, given);

  total_ = checked_total(arms);
  std::int32_t* last = arms.leaves;
  for (std::size_t row = 0; row < arms.count; ++row)
    last[row] = given.leaves[row] != 0 ? day + 1 : last[row];
}

void WorldDynamics::step_ahead(const ArmRows& arms, std::int32_t day, const Actions& actions) {
  if (std::exchange(is_ahead_, true)) return;
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    const std::size_t bytes = arms.count * arms.own_columns[i].width;
    ahead_[i] = std::memcpy(ahead_memory_[i].fit(bytes), arms.own<std::byte>(i), bytes);
  }
  step(arms, day, actions, ahead_.data());
}

const double* WorldDynamics::account(const ArmRows& arms, const Actions& actions, srmab_day& truth,
                                     double* /*credits*/) {
  step_ahead(arms, truth.day, actions);
  return rewards_.data();
}

void WorldDynamics::reveal(const ArmRows& arms, const srmab_day& day, const Actions& actions,
                           PolicyDriver& policy) {
  if (!policy.hears()) return;
  step_ahead(arms, day.day, actions);
  srmab_step* steps = steps_.fit(arms.count);
  for (std::uint32_t row = 0; row < arms.count; ++row) {
    const auto action = static_cast<std::int32_t>(actions_.data()[row]);
    steps[row] = {row,          action,       action != 0 ? 1 : 0,
                  SRMAB_UNSEEN, SRMAB_UNSEEN, hides_rewards_ ? std::nan("") : rewards_.data()[row]};
  }
  tomorrow_.resize(cells_.size());
  for (std::size_t i = 0; i < fields_.size(); ++i)
    if (const srmab_cells& today = day.cells[Columns::first_own + i]; today.data != nullptr)
      tomorrow_[Columns::first_own + i] = {ahead_[i], today.stride};
  srmab_day heard = day;
  heard.tomorrow = tomorrow_.data();
  policy.hear(heard, {steps, arms.count});
}

DayTotals WorldDynamics::advance(const ArmRows& arms, std::int32_t day, const Actions& actions) {
  if (std::exchange(is_ahead_, false))
    for (std::size_t i = 0; i < fields_.size(); ++i)
      std::memcpy(arms.own<std::byte>(i), ahead_[i], arms.count * arms.own_columns[i].width);
  else
    step(arms, day, actions, stored_fields(arms));

  std::int32_t *tenure = arms.own<std::int32_t>(fields_.size()), *horizon = arms.horizon;
  const std::int32_t* leaves = arms.leaves;
  std::uint32_t staying = 0;
  for (std::size_t row = 0, count = arms.count; row < count; ++row) {
    ++tenure[row];
    --horizon[row];
    staying += leaves[row] != day + 1 ? 1 : 0;
  }
  present_ = staying;
  return {total_, 0};
}

}  // namespace srmab
