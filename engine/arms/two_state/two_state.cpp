#include "arms/two_state/two_state.hpp"

#include <algorithm>
#include <cmath>

#include "arms/two_state/dynamics.hpp"
#include "arms/two_state/kernels.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

double TwoStateArms::first_belief(const FourChances& p) const {
  if (!resting_start) return initial_belief;
  const double leaving = p[0] + (1 - p[1]);
  return leaving > 0 ? p[0] / leaving : 0.5;  // an arm that never moves rests anywhere
}

std::vector<std::size_t> TwoStateArms::column_widths() const {
  return TwoStateRows::widths(told.source != Told::Source::truth,
                              may_mislead() && !full_observation);
}

void TwoStateArms::describe(srmab_trial& trial) const {
  trial.model.full_observation = full_observation ? 1 : 0;
  for (const std::size_t state : {0U, 1U}) {
    trial.unanswered[state] = 1 - calls.answer[state];
    trial.misreport[state] = calls.misreport[state];
  }
  trial.resting_start = resting_start ? 1 : 0;
  trial.seen_on_arrival = seen_on_arrival || full_observation ? 1 : 0;
}

std::uint64_t TwoStateArms::draw(const TrialContext& trial, const ArmRows& piece) const {
  const TwoStateRows arms = TwoStateRows::of(piece), as_told = TwoStateRows::as_told(piece);
  Traits traits{arms.p};
  if (told.source == Told::Source::columns) traits.told = as_told.p;
  traits.group = piece.group;
  traits.features = piece.features;
  traits.feature_count = piece.feature_count;
  population->draw(trial.stream(Purpose::population), {arms.id, arms.count}, traits);

  const std::uint64_t stream = trial.stream(Purpose::first_state);
  const bool seen = seen_on_arrival || full_observation;
  const std::uint64_t unnatural = start_arms(arms, stream, initial_belief, seen);
  for (std::size_t row = 0; resting_start && row < arms.count; ++row) {
    const double belief = first_belief(arms.p.get(row));
    arms.state[row] = luck_to_unit(luck_of(stream, arms.id[row])) < belief ? 1 : 0;
    arms.belief[row] = seen ? arms.state[row] : belief;
  }

  if (!may_mislead()) return unnatural;
  told.fill(trial.stream(Purpose::told), piece, arms.p, as_told.p);
  for (std::size_t row = 0; row < arms.count; ++row)
    as_told.belief[row] = seen ? arms.state[row] : first_belief(as_told.p.get(row));
  return unnatural;
}

std::vector<Fact> TwoStateArms::facts(const TrialContext& trial, bool with_truth) const {
  const auto report = [this, &trial](const ArmRows& arms, std::size_t row, std::int32_t day) {
    return calls.report(call_streams(trial, day), arms.id[row],
                        TwoStateRows::of(arms).state[row] > 0);
  };
  const auto true_state = [](const ArmRows& arms, std::size_t row, auto...) {
    return TwoStateRows::of(arms).state[row];
  };
  std::vector<Fact> facts{
      {"belief", false,
       [](const ArmRows& arms, std::size_t row, auto...) {
         return TwoStateRows::as_told(arms).belief[row];
       }},
      {"observed", true,
       [this, report](const ArmRows& arms, std::size_t row, std::int32_t day,
                      std::uint32_t action) {
         if (full_observation) return TwoStateRows::of(arms).state[row];
         const std::int32_t reported = action != 0 ? report(arms, row, day) : SRMAB_UNSEEN;
         return reported != SRMAB_UNSEEN ? reported : std::nan("");
       }},
      {"answered", true,
       [report](const ArmRows& arms, std::size_t row, std::int32_t day, std::uint32_t action) {
         return action != 0 ? static_cast<double>(report(arms, row, day) != SRMAB_UNSEEN)
                            : std::nan("");
       }},
      {"true_state", false, true_state},
      {"true_belief", false, [](const ArmRows& arms, std::size_t row, auto...) {
         return TwoStateRows::of(arms).belief[row];
       }}};
  // Released traces gave these two headings to features of the same names, which keep them.
  const auto is_a_feature = [&names = trial.world->features](std::string_view name) {
    return std::count(names.data(), names.data() + names.size(), name) > 0;
  };
  if (with_truth)
    std::ranges::copy(traits(true), std::back_inserter(facts));
  else
    facts.resize(2);
  if (!with_truth && !is_a_feature("true_state"))
    facts.push_back({"true_state", false, true_state});
  if (!is_a_feature("reward")) facts.push_back({"reward", true, true_state});
  return facts;
}

std::vector<Fact> TwoStateArms::traits(bool with_told) const {
  std::vector<Fact> facts;
  const std::array<std::string, 4> names{"p01_passive", "p11_passive", "p01_active", "p11_active"};
  for (std::size_t i = 0; i < names.size(); ++i)
    facts.push_back({names[i], false, [i](const ArmRows& arms, std::size_t row, auto...) {
                       return TwoStateRows::of(arms).p.get(row)[i];
                     }});
  for (std::size_t i = 0; with_told && i < names.size(); ++i)
    facts.push_back({"told_" + names[i], false, [i](const ArmRows& arms, std::size_t row, auto...) {
                       return TwoStateRows::as_told(arms).p.get(row)[i];
                     }});
  return facts;
}

std::unique_ptr<Dynamics> TwoStateArms::start(const TrialContext& trial) const {
  return std::make_unique<TwoStateDynamics>(*this, trial);
}

}  // namespace srmab
