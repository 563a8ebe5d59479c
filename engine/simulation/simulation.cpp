#include "simulation/simulation.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/errors.hpp"

namespace srmab {

Simulation::Simulation(const TrialContext& trial, const Configuration& policy, Watcher* watcher)
    : trial_(trial),
      world_(*trial.world),
      abilities_(world_.arms->abilities()),
      watcher_(watcher),
      feed_(trial),
      policy_(policy, trial.for_plugin(Purpose::policy), trial.replay),
      measures_(trial),
      ledger_(abilities_.has_credits),
      arms_(world_.arms->columns().widths(), policy_.arm_state_size(),
            {world_.groups.size() > 1, world_.features.size(), measures_.state_widths()}),
      dynamics_(world_.arms->start(trial)),
      cells_(world_.arms->columns().size()) {
  outcome_.benefit_course.resize(static_cast<std::size_t>(Stages::count(world_.days)));
  if (trial.number < Course::trials_kept)
    outcome_.detail.resize(2 * static_cast<std::size_t>(Course::stretches(world_.days)));
  schedule_next_arrival();
}

const srmab_day* Simulation::next_day() {
  while (!queue_.empty()) {
    const Event event = queue_.pop();
    switch (event.phase) {
      case Phase::departure:
        depart(event);
        break;
      case Phase::arrival:
        arrive(event.batch);
        break;
      case Phase::decision:
        if (arms_.size() == 0) break;
        show(event.day);
        if (abilities_.forbids_actions) dynamics_->restrict(arms_.rows(), today_);
        return &today_;
    }
  }
  return nullptr;
}

DayTotals Simulation::play() {
  const srmab_day& today = today_;
  const std::int32_t day = today.day;
  const ArmRows arms = arms_.rows();
  const std::size_t first_new = arms.count - std::exchange(new_arms_, 0);
  policy_.arrive(today, first_new);

  const Actions actions =
      policy_.decide(today, watcher_ != nullptr && watcher_->reads_scores() ? SRMAB_EXPLAIN_ALL
                                                                            : SRMAB_EXPLAIN_NONE);
  if (watcher_ != nullptr) watcher_->decided(day, arms, policy_.scores(), actions);
  if (watcher_ != nullptr || !measures_.empty()) {
    const srmab_truth& truth = ledger_.open(*dynamics_, arms, today, actions, first_new);
    if (watcher_ != nullptr) watcher_->accounted(truth, arms);
    measures_.take(truth, arms_);
  }
  dynamics_->reveal(arms, today, actions, policy_);
  const DayTotals totals = dynamics_->advance(arms, day, actions);
  record(day, actions.size(), totals);
  if (abilities_.ends_stays && std::count(arms.leaves, arms.leaves + arms.count, day + 1) > 0)
    schedule_departure(day + 1, {.first_id = 0, .count = outcome_.arms});
  schedule_decision(day + 1);
  return totals;
}

Outcome Simulation::finish() {
  outcome_.warnings = world_.warnings;
  policy_.conclude(outcome_);
  feed_.conclude(outcome_);
  dynamics_->report(outcome_);
  measures_.report(outcome_);
  return std::move(outcome_);
}

void Simulation::schedule_next_arrival() {
  if (const auto batch = feed_.next()) queue_.push({batch->day, Phase::arrival, *batch});
}

void Simulation::schedule_decision(std::int32_t day) {
  if (day == decision_day_ || day >= world_.days) return;
  decision_day_ = day;
  queue_.push({day, Phase::decision});
}

void Simulation::schedule_departure(std::int32_t day, const Batch& among) {
  if (day < world_.days) queue_.push({day, Phase::departure, among});
}

// One event for each day on which some of the batch leave.
void Simulation::schedule_departures(const Batch& batch, const ArmRows& arms) {
  if (abilities_.ends_stays) return;  // then play() looks for each day's leavers
  if (leaves_together(world_, batch)) return schedule_departure(arms.leaves[0], batch);
  const auto [first, last] = std::ranges::minmax(std::span(arms.leaves, arms.count));
  std::vector<bool> scheduled(static_cast<std::size_t>(last - first) + 1);
  for (const std::int32_t day : std::span(arms.leaves, arms.count)) {
    auto done = scheduled[static_cast<std::size_t>(day - first)];
    if (!done) schedule_departure(day, batch);
    done = true;
  }
}

void Simulation::arrive(const Batch& batch) {
  check_arm_limit(arms_.size() + batch.count, batch.day);
  const ArmRows arms = arms_.append(batch.count);
  outcome_.unnatural_arms += draw_arms(trial_, batch, arms);
  dynamics_->admit(arms, batch.day);
  outcome_.arms += batch.count;
  new_arms_ += batch.count;
  if (watcher_ != nullptr) watcher_->arrived(batch.day, arms);
  schedule_departures(batch, arms);
  schedule_decision(batch.day);
  schedule_next_arrival();
}

// Lists those of the event's batch who leave now, and returns how many.
std::size_t Simulation::list_leavers(const Event& event, std::uint32_t* out) const {
  const ArmRows arms = arms_.rows();
  const auto row_of = [&](std::uint64_t id) {
    return static_cast<std::uint32_t>(std::lower_bound(arms.id, arms.id + arms.count, id) -
                                      arms.id);
  };
  const std::uint32_t begin = row_of(event.batch.first_id);
  const std::uint32_t end = row_of(event.batch.first_id + event.batch.count);
  if (!abilities_.ends_stays && leaves_together(world_, event.batch)) {
    std::iota(out, out + (end - begin), begin);
    return end - begin;
  }
  std::size_t count = 0;
  for (std::uint32_t row = begin; row < end; ++row) {
    out[count] = row;
    count += arms.leaves[row] == event.day ? 1 : 0;
  }
  return count;
}

// Takes all of the day's departures together, so that the columns close up once.
void Simulation::depart(const Event& first) {
  std::uint32_t* rows = leavers_.fit(arms_.size());
  std::size_t count = list_leavers(first, rows);
  while (queue_.next_is(first.day, Phase::departure))
    count += list_leavers(queue_.pop(), rows + count);
  if (watcher_ != nullptr) watcher_->departed(first.day, arms_.rows(), {rows, count});
  if (policy_.hears_departures()) policy_.depart(show(first.day), {rows, count});
  arms_.remove({rows, count});
}

const srmab_day& Simulation::show(std::int32_t day) {
  const ArmRows arms = arms_.rows();
  trial_.set_out(day, arms, today_);
  today_.arm_state = arms_.policy_state();
  world_.arms->columns().locate(arms, abilities_.shows_all, cells_.data());
  today_.cells = cells_.data();
  today_.allowed = {};
  dynamics_->show(arms, today_);
  return today_;
}

void Simulation::record(std::int32_t day, std::size_t pulls, const DayTotals& totals) {
  outcome_.arm_days += arms_.size();
  outcome_.pulls += pulls;
  outcome_.reward += totals.reward;
  outcome_.benefit += totals.benefit;
  const auto stage = static_cast<std::size_t>(day / Stages::days_in_each(world_.days));
  stage_benefit_ = (std::exchange(stage_, stage) == stage ? stage_benefit_ : 0) +
                   (abilities_.has_credits ? totals.benefit : totals.reward);
  outcome_.benefit_course[stage] = static_cast<float>(stage_benefit_);
  if (outcome_.detail.empty()) return;
  const auto stretch = static_cast<std::size_t>(day / Course::days_per_stretch(world_.days));
  outcome_.detail[2 * stretch] += static_cast<double>(arms_.size());
  outcome_.detail[2 * stretch + 1] += totals.reward;
}

Outcome simulate(const TrialContext& trial, const Configuration& policy, Watcher* watcher) {
  Simulation simulation(trial, policy, watcher);
  while (simulation.next_day() != nullptr) {
    if (trial.is_unwanted != nullptr && *trial.is_unwanted) throw Failure("the trial was stopped");
    simulation.play();
  }
  return simulation.finish();
}

const std::shared_ptr<const Configuration>& never_acting() {
  static constexpr srmab_policy policy{
      0,
      [](void*, const srmab_day*, srmab_decision* decision) -> const char* {
        decision->chooses = 1;
        return nullptr;
      },
      nullptr, nullptr, nullptr};
  static const std::shared_ptr<const Configuration> none = built_in_policy("none", "srmab", policy);
  return none;
}

}  // namespace srmab
