#include "simulation/simulation.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "plugin_host/policy_driver.hpp"
#include "simulation/arm_store.hpp"
#include "simulation/event_queue.hpp"
#include "simulation/intake.hpp"
#include "simulation/ledger.hpp"
#include "simulation/measures.hpp"

namespace srmab {
namespace {

class Simulation {
 public:
  Simulation(const TrialContext& trial, const Configuration& policy, Watcher* watcher)
      : trial_(trial),
        world_(*trial.world),
        watcher_(watcher),
        feed_(trial),
        policy_(policy, trial.for_plugin(Purpose::policy), trial.replay),
        measures_(trial),
        arms_(world_.arms->column_widths(), policy_.arm_state_size(),
              {world_.groups.size() > 1, world_.features.size(), measures_.state_widths()}),
        dynamics_(world_.arms->start(trial)) {
    outcome_.benefit_course.resize(static_cast<std::size_t>(Stages::count(world_.days)));
    if (trial.number < Course::trials_kept)
      outcome_.detail.resize(2 * static_cast<std::size_t>(Course::stretches(world_.days)));
  }

  Outcome run() {
    schedule_next_arrival();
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
          decide(event.day);
          break;
      }
    }
    policy_.conclude(outcome_);
    feed_.conclude(outcome_);
    measures_.report(outcome_);
    return std::move(outcome_);
  }

 private:
  void schedule_next_arrival() {
    if (const auto batch = feed_.next()) queue_.push({batch->day, Phase::arrival, *batch});
  }

  void schedule_decision(std::int32_t day) {
    if (day == decision_day_ || day >= world_.days) return;
    decision_day_ = day;
    queue_.push({day, Phase::decision});
  }

  // One event for each day on which some of the batch leave.
  void schedule_departures(const Batch& batch, const ArmRows& arms) {
    const auto schedule = [&](std::int32_t day) {
      if (day < world_.days) queue_.push({day, Phase::departure, batch});
    };
    if (leaves_together(world_, batch)) return schedule(arms.leaves[0]);
    const auto [first, last] = std::ranges::minmax(std::span(arms.leaves, arms.count));
    std::vector<bool> scheduled(static_cast<std::size_t>(last - first) + 1);
    for (const std::int32_t day : std::span(arms.leaves, arms.count)) {
      auto done = scheduled[static_cast<std::size_t>(day - first)];
      if (!done) schedule(day);
      done = true;
    }
  }

  void arrive(const Batch& batch) {
    check_arm_limit(arms_.size() + batch.count, batch.day);
    const ArmRows arms = arms_.append(batch.count);
    outcome_.unnatural_arms += draw_arms(trial_, batch, arms);
    outcome_.arms += batch.count;
    new_arms_ += batch.count;
    if (watcher_ != nullptr) watcher_->arrived(batch.day, arms);
    schedule_departures(batch, arms);
    schedule_decision(batch.day);
    schedule_next_arrival();
  }

  // Lists those of the event's batch who leave now, and returns how many.
  std::size_t list_leavers(const Event& event, std::uint32_t* out) const {
    const ArmRows arms = arms_.rows();
    const auto row_of = [&](std::uint64_t id) {
      return static_cast<std::uint32_t>(std::lower_bound(arms.id, arms.id + arms.count, id) -
                                        arms.id);
    };
    const std::uint32_t begin = row_of(event.batch.first_id);
    const std::uint32_t end = row_of(event.batch.first_id + event.batch.count);
    if (leaves_together(world_, event.batch)) {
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
  void depart(const Event& first) {
    std::uint32_t* rows = leavers_.fit(arms_.size());
    std::size_t count = list_leavers(first, rows);
    while (queue_.next_is(first.day, Phase::departure))
      count += list_leavers(queue_.pop(), rows + count);
    if (watcher_ != nullptr) watcher_->departed(first.day, arms_.rows(), {rows, count});
    if (policy_.hears_departures()) policy_.depart(shown(first.day), {rows, count});
    arms_.remove({rows, count});
  }

  srmab_day shown(std::int32_t day) {
    srmab_day view = trial_.day_for_policy(day, arms_);
    dynamics_->show(arms_.rows(), view);
    return view;
  }

  void decide(std::int32_t day) {
    if (arms_.size() == 0) return;
    const ArmRows arms = arms_.rows();
    const srmab_day today = shown(day);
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
    record(day, actions.size(), dynamics_->advance(arms, day, actions));
    schedule_decision(day + 1);
  }

  void record(std::int32_t day, std::size_t pulls, const DayTotals& totals) {
    outcome_.arm_days += arms_.size();
    outcome_.pulls += pulls;
    outcome_.reward += totals.reward;
    outcome_.benefit += totals.benefit;
    const auto stage = static_cast<std::size_t>(day / Stages::days_in_each(world_.days));
    stage_benefit_ = (std::exchange(stage_, stage) == stage ? stage_benefit_ : 0) + totals.benefit;
    outcome_.benefit_course[stage] = static_cast<float>(stage_benefit_);
    if (outcome_.detail.empty()) return;
    const auto stretch = static_cast<std::size_t>(day / Course::days_per_stretch(world_.days));
    outcome_.detail[2 * stretch] += static_cast<double>(arms_.size());
    outcome_.detail[2 * stretch + 1] += totals.reward;
  }

  const TrialContext& trial_;
  const World& world_;
  Watcher* watcher_;
  ArrivalFeed feed_;
  PolicyDriver policy_;
  Measures measures_;
  Ledger ledger_;
  ArmStore arms_;
  std::unique_ptr<Dynamics> dynamics_;
  EventQueue queue_;
  std::int32_t decision_day_ = -1;  // the latest scheduled
  std::size_t new_arms_ = 0;        // of whom the policy has not yet heard
  std::size_t stage_ = 0;
  double stage_benefit_ = 0;
  Buffer<std::uint32_t> leavers_;
  Outcome outcome_;
};

}  // namespace

Outcome simulate(const TrialContext& trial, const Configuration& policy, Watcher* watcher) {
  return Simulation(trial, policy, watcher).run();
}

}  // namespace srmab
