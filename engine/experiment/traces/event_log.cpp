#include "experiment/traces/event_log.hpp"

#include "results/summaries/statistics.hpp"

namespace srmab {

EventLog::EventLog(TraceRows rows, const TrialContext& trial, bool with_truth, bool decisions_only)
    : rows_(std::move(rows)),
      decisions_only_(decisions_only),
      facts_(trial.world->arms->event_facts(trial, with_truth)) {
  prefix_clashes(facts_, {"event", "day", "arm", "score", "pulled"});
  if (trial.world->groups.size() > 1) facts_.push_back(group_fact(*trial.world));
  headings_ =
      rows_.headings({"event", "day", "arm", facts_.front().name, "horizon", "score", "pulled"});
  for (const Fact& fact : std::span(facts_).subspan(1)) headings_.push_back(fact.name);
  headings_ = add_features(*trial.world, headings_, facts_);
}

void EventLog::write_arm(const ArmDay& arm, const double* score) {
  const bool decided = score != nullptr;
  const auto write = [&](const Fact& fact) {
    write_value(csv_, fact.follows_action && !decided ? undefined : fact.of(arm));
  };
  rows_.start().text(decided ? "decide" : "arrive").real(arm.day).whole(arm.arms.id[arm.row]);
  write(facts_.front());
  csv_.real(arm.arms.horizon[arm.row]);
  if (decided)
    csv_.real(*score).whole(arm.action != 0 ? 1 : 0);
  else
    csv_.texts({"", ""});
  for (const Fact& fact : std::span(facts_).subspan(1)) write(fact);
  csv_.end_row();
}

void EventLog::departed(std::int32_t day, const ArmRows& arms,
                        std::span<const std::uint32_t> rows) {
  if (decisions_only_) return;
  const std::vector<std::string> blanks(facts_.size() + 3);
  for (const std::uint32_t row : rows)
    rows_.start().text("depart").real(day).whole(arms.id[row]).texts(blanks).end_row();
}

void EventLog::arrived(std::int32_t day, const ArmRows& new_arms) {
  if (decisions_only_) return;
  for (std::size_t row = 0; row < new_arms.count; ++row) write_arm({new_arms, row, day}, nullptr);
}

void EventLog::accounted(const srmab_truth& truth, const ArmRows& arms) {
  for (std::size_t row = 0; row < arms.count; ++row)
    write_arm({arms, row, truth.day->day, truth.action[row], truth.reward[row]}, scores_ + row);
}

}  // namespace srmab
