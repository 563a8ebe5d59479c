#include "records/call_lists/call_list.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "plugin_host/policy_driver.hpp"
#include "simulation/arm_kind.hpp"
#include "simulation/arm_store.hpp"
#include "simulation/trial_context.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"
#include "table/probability_columns.hpp"

namespace srmab {
namespace {

srmab_step step_of(std::uint32_t row, std::optional<bool> good) {
  if (!good) return {row, 1, 0, SRMAB_UNSEEN, SRMAB_UNSEEN, std::nan("")};
  return {row, 1, 1, *good ? 1 : 0, SRMAB_UNSEEN, *good ? 1.0 : 0.0};
}

class Planner {
 public:
  Planner(const Roster& roster, double initial_belief, const TrialContext& trial,
          const Configuration& policy)
      : people_(roster.people),
        initial_belief_(initial_belief),
        trial_(trial),
        policy_(policy, trial.for_plugin(Purpose::policy), nullptr),
        arms_(kind_.columns().widths(), policy_.arm_state_size()) {}

  void replay_history() {
    std::map<std::int32_t, std::vector<srmab_step>> calls;  // with a key for each start too
    for (std::uint32_t row = 0; row < people_.size(); ++row) {
      calls.try_emplace(people_[row].start);
      for (const Observation& known : people_[row].history)
        if (known.is_call) calls[known.day].push_back(step_of(row, known.good));
    }
    for (const auto& [day, steps] : calls) {
      admit(day);
      std::vector<std::uint32_t> rows;
      std::vector<std::uint8_t> states;
      for (const srmab_step& step : steps) {
        bring_to(day, step.row);
        if (step.answered == 0) continue;
        rows.push_back(step.row);
        states.push_back(static_cast<std::uint8_t>(step.state));
      }
      policy_.observe(view(day), rows, states.data());
      policy_.hear(view(day), steps);
    }
  }

  std::vector<Call> decide(std::int32_t today) {
    for (std::size_t row = 0; row < people_.size(); ++row) bring_to(today, row);
    const srmab_day day = view(today);
    const auto chosen = policy_.decide(day, SRMAB_EXPLAIN_CHOSEN).rows;

    std::vector<std::uint32_t> rows(chosen.begin(), chosen.end());
    const TieBreak ties{day.id, day.tie_stream};
    const auto merit = [&](std::uint32_t row) {
      const double score = policy_.scores()[row];
      return std::pair(std::isnan(score) ? -std::numeric_limits<double>::infinity() : score,
                       ties.key(row));
    };
    std::sort(rows.begin(), rows.end(), [&](auto a, auto b) { return merit(a) > merit(b); });
    std::vector<Call> calls;
    calls.reserve(rows.size());
    for (const std::uint32_t row : rows)
      calls.push_back(
          {people_[row].id, day.arms.belief[row], day.arms.horizon[row], policy_.scores()[row]});
    Outcome outcome;
    policy_.conclude(outcome);
    for (const std::string& text : outcome.warnings) warn(printable(text));
    return calls;
  }

 private:
  srmab_day view(std::int32_t day) {
    srmab_day shown{};
    trial_.set_out(day, arms_.rows(), shown);
    shown.arm_state = arms_.policy_state();
    kind_.columns().locate(arms_.rows(), false, cells_.data());
    shown.cells = cells_.data();
    dynamics_->show(arms_.rows(), shown);
    return shown;
  }

  double* column(std::string_view name) const {
    return arms_.rows().own<double>(kind_.columns().place_of(name));
  }

  // Only the rows that a call is about are kept up to date, so that a long history costs little.
  void bring_to(std::int32_t day, std::size_t row) {
    column("belief")[row] = people_[row].belief_on(day, initial_belief_);
    arms_.rows().horizon[row] = people_[row].end - 1 - day;
  }

  void admit(std::int32_t day) {
    const std::size_t first = arms_.size();
    for (std::size_t row = first; row < people_.size() && people_[row].start == day; ++row) {
      *arms_.append(1).id = row;
      for (std::size_t i = 0; i < probability_columns.size(); ++i)
        column(probability_columns[i])[row] = people_[row].p[i];
      bring_to(day, row);
    }
    policy_.arrive(view(day), first);
  }

  const std::vector<Person>& people_;
  double initial_belief_;
  const TrialContext& trial_;
  const ArmKind& kind_ = *trial_.world->arms;
  PolicyDriver policy_;
  ArmStore arms_;
  std::unique_ptr<Dynamics> dynamics_ = kind_.start(trial_);
  std::vector<srmab_cells> cells_{kind_.columns().size()};
};

}  // namespace

std::vector<Call> plan_calls(const Roster& roster, double initial_belief, World world,
                             const Configuration& policy, srmab_workers workers) {
  if (roster.people.empty()) return {};
  for (const Person& person : roster.people) world.days = std::max(world.days, person.end);
  const TrialContext trial{&world, 0, workers};
  policy.accept(trial.for_plugin(Purpose::policy));
  Planner planner(roster, initial_belief, trial, policy);
  planner.replay_history();
  return planner.decide(roster.today);
}

}  // namespace srmab
