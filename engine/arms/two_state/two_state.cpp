#include "arms/two_state/two_state.hpp"

#include <algorithm>
#include <cmath>

#include "arms/two_state/dynamics.hpp"
#include "arms/two_state/kernels.hpp"
#include "simulation/trial_context.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

std::vector<Column> two_state_columns(const TwoStateSettings& arms) {
  const auto chance = [](const std::string& name, bool may_be_wrong) {
    return Column{.name = name,
                  .shown = may_be_wrong ? Column::Shown::as_told : Column::Shown::truly,
                  .max = 1};
  };
  std::vector columns{chance("belief", arms.may_mislead() && !arms.full_observation)};
  for (const std::string& name : probability_columns)
    columns.push_back(chance(name, arms.told.source != Told::Source::truth));
  columns.push_back({.name = "true_state", .shown = Column::Shown::never, .max = 1});
  return columns;
}

}  // namespace

TwoStateArms::TwoStateArms(const World& world, const TwoStateSettings& settings)
    : ArmKind(world,
              {.noun = noun,
               .indices = SRMAB_TWO_STATE_ARMS,
               .has_credits = true,
               .has_bound = true,
               .counts_good_days = true,
               .may_mislead = settings.may_mislead(),
               .shows_all = settings.shows_all},
              two_state_columns(settings)),
      TwoStateSettings(settings) {}

double TwoStateSettings::first_belief(const FourChances& p) const {
  if (!resting_start) return initial_belief;
  const double leaving = p[0] + (1 - p[1]);
  return leaving > 0 ? p[0] / leaving : 0.5;  // an arm that never moves rests anywhere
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
  Traits traits =
      traits_of(arms.p, told.source == Told::Source::columns ? as_told.p : Probabilities{});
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

std::vector<Fact> TwoStateArms::event_facts(const TrialContext& trial, bool with_truth) const {
  const auto state = [](const ArmDay& arm) { return TwoStateRows::of(arm.arms).state[arm.row]; };
  const auto report = [this, &trial, state](const ArmDay& arm) {
    return arm.action != 0
               ? calls.report(call_streams(trial, arm.day), arm.arms.id[arm.row], state(arm) > 0)
               : SRMAB_UNSEEN;
  };
  std::vector<Fact> facts{told_fact(columns(), "belief"),
                          {"observed", true, [this, state, report](const ArmDay& arm) {
                             if (full_observation) return state(arm);
                             return report(arm) != SRMAB_UNSEEN ? report(arm) : std::nan("");
                           }}};
  // Released traces gave these two headings to features of the same names, which keep them.
  const auto is_a_feature = [&names = trial.world->features](std::string_view name) {
    return std::count(names.data(), names.data() + names.size(), name) > 0;
  };
  if (with_truth)
    facts.push_back({"answered", true, [report](const ArmDay& arm) {
                       return arm.action != 0 ? static_cast<double>(report(arm) != SRMAB_UNSEEN)
                                              : std::nan("");
                     }});
  if (with_truth || !is_a_feature("true_state"))
    facts.push_back(true_fact(columns(), "true_state"));
  if (with_truth) {
    facts.push_back(true_fact(columns(), "belief").named("true_belief"));
    std::ranges::copy(arm_facts(true), std::back_inserter(facts));
  }
  if (!is_a_feature("reward")) facts.push_back(reward_fact());
  return facts;
}

std::vector<Fact> TwoStateArms::arm_facts(bool with_told) const {
  std::vector<Fact> facts;
  facts.reserve(2 * probability_columns.size());
  for (const std::string& name : probability_columns) facts.push_back(true_fact(columns(), name));
  for (const std::string& name : probability_columns)
    if (with_told) facts.push_back(told_fact(columns(), name).named("told_" + name));
  return facts;
}

std::unique_ptr<Dynamics> TwoStateArms::start(const TrialContext& trial) const {
  return std::make_unique<TwoStateDynamics>(*this, trial);
}

}  // namespace srmab
