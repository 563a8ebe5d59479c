#include "experiment/traces/replay.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "experiment/due/experiment.hpp"
#include "experiment/traces/arm_log.hpp"
#include "experiment/traces/day_log.hpp"
#include "experiment/traces/event_log.hpp"

namespace srmab {
namespace {

struct Logs : Watcher {
  std::optional<EventLog> events;
  std::optional<ArmLog> stays;
  std::optional<DayLog> days;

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
    if (events) events->accounted(truth, arms);
    if (stays) stays->accounted(truth, arms);
    if (days) days->accounted(truth, arms);
  }
  bool reads_scores() const override { return events.has_value(); }
};

void write_header_once(Trace& trace, const std::vector<std::string>& headings) {
  if (!std::exchange(trace.has_header, true)) trace.csv.texts(headings).end_row();
}

// That of the same trial under the point's baseline; NaN if it has none.
double resting_reward(const Point& point, TrialContext trial) {
  if (!point.baseline) return std::nan("");
  trial.world = &point.baseline->world;
  return simulate(trial, *point.baseline->configuration).reward;
}

}  // namespace

Outcome Replay::run(std::size_t point, const PolicyChoice& policy, std::uint64_t trial) {
  const std::string again = replay_command(command, scenario, point, policy.label);
  const TrialContext context{&policy.world, trial, workers,
                             again.empty() ? nullptr : again.c_str()};
  const bool with_truth = std::ranges::any_of(
      scenario.points[point].policies,
      [](const PolicyChoice& any) { return any.world.arms->abilities().may_mislead; });
  const auto rows_of = [&](Trace& trace) {
    return TraceRows{trace.csv, policy.label, names_trials ? std::optional(trial) : std::nullopt};
  };
  Logs logs;
  if (events)
    write_header_once(
        *events,
        logs.events.emplace(rows_of(*events), context, with_truth, decisions_only).headings());
  if (arms)
    write_header_once(*arms,
                      logs.stays.emplace(rows_of(*arms), policy.world, with_truth).headings());
  if (days) write_header_once(*days, logs.days.emplace(rows_of(*days), policy.world).headings());
  Outcome outcome =
      simulate(context, *policy.configuration, events || arms || days ? &logs : nullptr);
  if (days) logs.days->finish();
  if (!policy.world.arms->abilities().has_credits)
    outcome.benefit = outcome.reward - resting_reward(scenario.points[point], context);
  return outcome;
}

}  // namespace srmab
