#include "experiment/traces/event_log.hpp"

#include "results/summaries/statistics.hpp"

namespace srmab {

EventLog::EventLog(TraceRows rows, const TrialContext& trial, bool with_truth, bool decisions_only)
    : rows_(std::move(rows)),
      decisions_only_(decisions_only),
      facts_(trial.world->arms->facts(trial, with_truth)) {
  if (trial.world->groups.size() > 1) facts_.push_back(group_fact(*trial.world));
  headings_ =
      rows_.headings({"event", "day", "arm", facts_.front().name, "horizon", "score", "pulled"});
  for (const Fact& fact : std::span(facts_).subspan(1)) headings_.push_back(fact.name);
  headings_ = add_features(*trial.world, headings_, facts_);
}

void EventLog::write_arm(std::int32_t day, const ArmRows& arms, std::size_t row,
                         const Decision* decision) {
  const bool decided = decision != nullptr;
  const auto write = [&](const Fact& fact) {
    write_value(csv_, fact.follows_action && !decided
                          ? undefined
                          : fact.of(arms, row, day, decided ? decision->action : 0));
  };
  rows_.start().text(decided ? "decide" : "arrive").real(day).whole(arms.id[row]);
  write(facts_.front());
  csv_.real(arms.horizon[row]);
  if (decided)
    csv_.real(decision->score).whole(decision->action != 0 ? 1 : 0);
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
  for (std::size_t row = 0; row < new_arms.count; ++row) write_arm(day, new_arms, row, nullptr);
}

void EventLog::decided(std::int32_t day, const ArmRows& arms, const double* scores,
                       const Actions& actions) {
  std::size_t i = 0;
  for (std::size_t row = 0; row < arms.count; ++row) {
    const Decision decision{scores[row],
                            i < actions.size() && actions.rows[i] == row ? actions.action(i++) : 0};
    write_arm(day, arms, row, &decision);
  }
}

}  // namespace srmab
