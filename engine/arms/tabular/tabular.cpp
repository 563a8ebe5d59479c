#include "arms/tabular/tabular.hpp"

#include "arms/tabular/dynamics.hpp"
#include "simulation/luck.hpp"
#include "simulation/trial_context.hpp"

namespace srmab {

TabularArms::TabularArms(PopulationPtr population, ModelList list,
                         std::shared_ptr<const ModelSet> set)
    : population_(std::move(population)), list_(std::move(list)), set_(std::move(set)) {
  for (const std::vector<double>& start : list_.starts) starts_.add(start);
}

void TabularArms::draw_origins(const TrialContext& trial, std::span<const std::uint64_t> ids,
                               std::uint32_t* model, std::uint32_t* start,
                               std::uint32_t* group) const {
  Traits out;
  out.model = model;
  out.start = start;
  out.group = group;
  population_->draw(trial.stream(Purpose::population), ids, out);
}

void TabularArms::describe(srmab_trial& trial) const {
  trial.model.full_observation = trial.seen_on_arrival = 1;
  trial.models = set_->models().data();
  trial.model_count = set_->models().size();
  trial.model_tables = set_->index_tables();
}

std::uint64_t TabularArms::draw(const TrialContext& trial, const ArmRows& piece) const {
  const TabularRows own = TabularRows::of(piece);
  draw_origins(trial, {piece.id, piece.count}, own.model, own.state, piece.group);
  const Luck luck(trial.stream(Purpose::first_state), {piece.id, piece.count});
  for (std::size_t row = 0; row < piece.count; ++row)
    own.state[row] = starts_.draw(own.state[row], luck.data()[row]);
  return 0;
}

std::vector<Fact> TabularArms::facts(const TrialContext& /*trial*/, bool /*with_truth*/) const {
  const auto state = [](const ArmRows& arms, std::size_t row, auto...) {
    return static_cast<double>(TabularRows::of(arms).state[row]);
  };
  return {{"state", false, state},
          traits(false).front(),
          {"action", true,
           [](const ArmRows&, std::size_t, std::int32_t, std::uint32_t action) {
             return static_cast<double>(action);
           }},
          {"reward", true,
           [this](const ArmRows& arms, std::size_t row, std::int32_t, std::uint32_t action) {
             const TabularRows own = TabularRows::of(arms);
             return set_->reward(set_->passive_move(own.model[row], own.state[row]) + action);
           }},
          {"true_state", false, state}};
}

std::vector<Fact> TabularArms::traits(bool /*with_told*/) const {
  return {{"model", false, [this](const ArmRows& arms, std::size_t row, auto...) {
             return set_->models()[TabularRows::of(arms).model[row]].name;
           }}};
}

std::unique_ptr<Dynamics> TabularArms::start(const TrialContext& trial) const {
  return std::make_unique<TabularDynamics>(*set_, trial);
}

}  // namespace srmab
