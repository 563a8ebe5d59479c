#include "experiment/replay.hpp"

#include <algorithm>
#include <utility>

#include "experiment/event_log.hpp"
#include "experiment/experiment.hpp"

namespace srmab {

Outcome Replay::run(std::size_t point, const PolicyChoice& policy) {
  const std::string again = replay_command(command_, scenario_, point, policy.label);
  const TrialContext trial{&policy.world, trial_, workers_, again.c_str()};
  const bool with_truth =
      std::ranges::any_of(scenario_.points[point].policies,
                          [](const PolicyChoice& any) { return any.world.arms->may_mislead(); });
  std::optional<EventLog> log;
  if (events_) {
    log.emplace(events_->csv, policy.label, trial, with_truth);
    if (!std::exchange(events_->has_header, true)) events_->csv.texts(log->headings()).end_row();
  }
  try {
    return simulate(trial, *policy.configuration, log ? &*log : nullptr);
  } catch (const PluginFault&) {
    commit();
    throw;
  }
}

void Replay::commit() {
  if (!events_) return;
  events_->csv.flush();
  events_->file.commit();
}

}  // namespace srmab
