// A filter for each arm present, fed from a policy's hooks. It reads neither an Arm's
// probabilities nor any belief that was worked out from them.
#pragma once

#include <unordered_map>

#include "policies/learning/filter.hpp"

namespace learning {

class Filters {
 public:
  Filters() = default;
  Filters(const srmab::Trial& trial, Candidates candidates)
      : candidates_(std::move(candidates)),
        resting_start_(trial.resting_start()),
        seen_on_arrival_(trial.seen_on_arrival() || trial.full_observation()),
        full_observation_(trial.full_observation()) {
    for (const bool good : {false, true}) {
      const double answer = trial.answer_chance(good), wrong = trial.misreport_chance(good);
      const std::size_t state = good ? 1 : 0;
      evidence_[unanswered].today[state] = static_cast<float>(1 - answer);
      evidence_[reported + state].today[state] = static_cast<float>(answer * (1 - wrong));
      evidence_[reported + 1 - state].today[state] = static_cast<float>(answer * wrong);
      evidence_[reported + state].active = evidence_[moved_actively + state].active = true;
      evidence_[moved_passively + state].tomorrow[1 - state] = 0;
      evidence_[moved_actively + state].tomorrow[1 - state] = 0;
    }
  }

  const Candidates& candidates() const { return candidates_; }
  // What a call can lead to under on_pull: no answer, or either report.
  std::span<const Evidence> outcomes_of_a_call() const { return {&evidence_[unanswered], 3}; }
  std::uint64_t days_filtered() const { return days_filtered_; }

  void arrive(const srmab::Arm& arm) {
    Stay& stay = stays_[arm.id];
    stay.first_day = arm.day;
    if (seen_on_arrival_ || !resting_start_) stay.first_belief = static_cast<float>(arm.belief);
    replay(stay);
  }

  // Answered calls are taken from here, since `srmab plan` has no other hook for its history.
  void observe(const srmab::Arm& arm, bool good) {
    if (!full_observation_) note(on_day_of(arm), reported + (good ? 1 : 0));
  }

  void hear(const srmab::Arm& arm, const srmab::ArmStep& step) {
    if (full_observation_)
      note(on_day_of(arm), (step.answered ? moved_actively : moved_passively) + step.next);
    else if (!step.answered)
      note(on_day_of(arm), unanswered);
  }

  void depart(const srmab::Arm& arm) { stays_.erase(arm.id); }

  const Filter& of(const srmab::Arm& arm) { return on_day_of(arm).filter; }

  // Filters the stay of every arm again, for other candidates.
  void replace(Candidates candidates) {
    candidates_ = std::move(candidates);
    for (auto& [id, stay] : stays_) replay(stay);
  }

 private:
  // The kinds of day. Add the state that was seen to any of the last three.
  static constexpr int quiet = 0, unanswered = 1, reported = 2, moved_passively = 4,
                       moved_actively = 6, kinds = 8;

  struct Stay {
    std::int32_t first_day = 0;
    float first_belief = 0;
    std::vector<std::uint8_t> days;
    Filter filter;
  };

  Stay& on_day_of(const srmab::Arm& arm) {
    Stay& stay = stays_.at(arm.id);
    while (std::ssize(stay.days) < arm.day - stay.first_day) note(stay, quiet);
    return stay;
  }

  void note(Stay& stay, int kind) {
    stay.days.push_back(static_cast<std::uint8_t>(kind));
    stay.filter.step(candidates_, evidence_[stay.days.back()]);
    ++days_filtered_;
  }

  // Where arms start at rest, a first state that is seen is evidence too.
  void replay(Stay& stay) const {
    const float first = stay.first_belief;
    if (resting_start_)
      stay.filter.start(candidates_.resting(),
                        seen_on_arrival_ ? ByState{1 - first, first} : ByState{1, 1});
    else
      stay.filter.start(Column(padded(candidates_.size()), first), {1, 1});
    for (const std::uint8_t kind : stay.days) stay.filter.step(candidates_, evidence_[kind]);
  }

  Candidates candidates_;
  bool resting_start_ = false, seen_on_arrival_ = false, full_observation_ = false;
  std::array<Evidence, kinds> evidence_{};
  std::unordered_map<std::uint64_t, Stay> stays_;
  std::uint64_t days_filtered_ = 0;
};

}  // namespace learning
