#include "experiment/traces/arm_log.hpp"

namespace srmab {

ArmLog::ArmLog(TraceRows rows, const World& world, bool with_told)
    : rows_(std::move(rows)), facts_{group_fact(world)} {
  headings_ = rows_.headings({"arm", "group", "arrival", "days", "pulls", "reward", "benefit"});
  std::vector<Fact> own = world.arms->arm_facts(with_told);
  prefix_clashes(own, headings_);
  for (const Fact& fact : own) {
    facts_.push_back(fact);
    headings_.push_back(fact.name);
  }
  headings_ = add_features(world, headings_, facts_);
}

void ArmLog::accounted(const srmab_truth& truth, const ArmRows& arms) {
  for (std::size_t row = truth.first_new; row < arms.count; ++row) {
    Stay& stay = unwritten_.emplace_back();
    stay.arrival = truth.day->day;
    for (const Fact& fact : facts_) stay.facts.push_back(fact.of({arms, row, stay.arrival}));
  }
  for (std::size_t row = 0; row < arms.count; ++row) {
    Stay& stay = unwritten_[arms.id[row] - written_];
    ++stay.days;
    stay.pulls += truth.action[row] != 0 ? 1 : 0;
    stay.reward += truth.reward[row];
    stay.benefit += truth.benefit[row];
    stay.is_over = arms.leaves[row] == truth.day->day + 1;
  }
  for (; !unwritten_.empty() && unwritten_.front().is_over; unwritten_.pop_front())
    write(unwritten_.front());
}

void ArmLog::write(const Stay& stay) {
  rows_.start().whole(written_++);
  write_value(csv_, stay.facts.front());
  csv_.real(stay.arrival).real(stay.days).real(stay.pulls).real(stay.reward).real(stay.benefit);
  for (const Fact::Value& value : std::span(stay.facts).subspan(1)) write_value(csv_, value);
  csv_.end_row();
}

}  // namespace srmab
