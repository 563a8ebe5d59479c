#include "experiment/replay.hpp"

#include <algorithm>
#include <utility>

#include "experiment/arm_log.hpp"
#include "experiment/event_log.hpp"
#include "experiment/experiment.hpp"

namespace srmab {
namespace {

struct Logs : Watcher {
  std::optional<EventLog> events;
  std::optional<ArmLog> stays;

  void departed(std::int32_t day, const ArmRows& arms,
                std::span<const std::uint32_t> rows) override {
    if (events) events->departed(day, arms, rows);
  }
  void arrived(std::int32_t day, const ArmRows& new_arms) override {
    if (events) events->arrived(day, new_arms);
  }
  void decided(std::int32_t day, const ArmRows& arms, const double* scores,
               const Actions& actions) override {
    if (events) events->decided(day, arms, scores, actions);
  }
  void accounted(const srmab_truth& truth, const ArmRows& arms) override {
    if (stays) stays->accounted(truth, arms);
  }
  bool reads_scores() const override { return events.has_value(); }
};

}  // namespace

void Replay::Trace::start(const std::vector<std::string>& headings) {
  if (!std::exchange(has_header, true)) csv.texts(headings).end_row();
}

void Replay::Trace::commit() {
  csv.flush();
  file.commit();
}

Outcome Replay::run(std::size_t point, const PolicyChoice& policy) {
  const std::string again = replay_command(command_, scenario_, point, policy.label);
  const TrialContext trial{&policy.world, trial_, workers_, again.c_str()};
  const bool with_truth =
      std::ranges::any_of(scenario_.points[point].policies,
                          [](const PolicyChoice& any) { return any.world.arms->may_mislead(); });
  Logs logs;
  if (events_)
    events_->start(logs.events.emplace(events_->csv, policy.label, trial, with_truth).headings());
  if (arms_)
    arms_->start(logs.stays.emplace(arms_->csv, policy.label, policy.world, with_truth).headings());
  try {
    return simulate(trial, *policy.configuration, events_ || arms_ ? &logs : nullptr);
  } catch (const PluginFault&) {
    if (events_) events_->commit();
    throw;
  }
}

void Replay::commit() {
  if (events_) events_->commit();
  if (arms_) arms_->commit();
}

}  // namespace srmab
