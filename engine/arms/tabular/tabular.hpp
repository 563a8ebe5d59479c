#pragma once

#include "arms/tabular/model_set.hpp"
#include "simulation/arm_kind.hpp"
#include "simulation/world.hpp"

namespace srmab {

struct TabularRows {
  std::uint32_t *model, *state;

  // The places are those of the columns that TabularArms declares.
  static TabularRows of(const ArmRows& arms) {
    return {arms.own<std::uint32_t>(1), arms.own<std::uint32_t>(0)};
  }
};

// Arms that each follow a model with any number of states and actions, and are seen every day.
class TabularArms : public ArmKind {
 public:
  static constexpr const char* noun = "tabular arms";

  // `set` has the list's models.
  TabularArms(const World& world, PopulationPtr population, ModelList list,
              std::shared_ptr<const ModelSet> set);

  const ModelList& list() const { return list_; }
  const ModelSet& set() const { return *set_; }
  // Each arm's model and start in the list, before its first state is drawn.
  void draw_origins(const TrialContext& trial, std::span<const std::uint64_t> ids,
                    std::uint32_t* model, std::uint32_t* start,
                    std::uint32_t* group = nullptr) const;

  std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const override;
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override;
  void describe(srmab_trial& trial) const override;
  Outcome bound(const TrialContext& trial) const override;
  std::vector<Fact> event_facts(const TrialContext& trial, bool with_truth) const override;
  std::vector<Fact> arm_facts(bool with_told) const override;

 protected:
  // The same arms, shown in another way. `more` columns follow their own.
  TabularArms(const World& world, const TabularArms& arms, Abilities abilities,
              const std::vector<Column>& more);

 private:
  PopulationPtr population_;
  ModelList list_;
  std::shared_ptr<const ModelSet> set_;
  CategoricalSampler starts_;
};

}  // namespace srmab
