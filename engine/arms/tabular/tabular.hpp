#pragma once

#include "arms/tabular/model_set.hpp"
#include "simulation/arm_kind.hpp"
#include "simulation/world.hpp"

namespace srmab {

struct TabularRows {
  std::uint32_t *model, *state;

  static TabularRows of(const ArmRows& arms) {
    return {arms.own<std::uint32_t>(0), arms.own<std::uint32_t>(1)};
  }
};

// Arms that each follow a model with any number of states and actions, and are seen every day.
class TabularArms : public ArmKind {
 public:
  // `set` has the list's models.
  TabularArms(PopulationPtr population, ModelList list, std::shared_ptr<const ModelSet> set);

  // Null if the world has another kind.
  static const TabularArms* of(const World& world) {
    return dynamic_cast<const TabularArms*>(world.arms.get());
  }

  const ModelList& list() const { return list_; }
  const ModelSet& set() const { return *set_; }
  // Each arm's model and start in the list, before its first state is drawn.
  void draw_origins(const TrialContext& trial, std::span<const std::uint64_t> ids,
                    std::uint32_t* model, std::uint32_t* start,
                    std::uint32_t* group = nullptr) const;

  std::vector<std::size_t> column_widths() const override {
    return {sizeof(std::uint32_t), sizeof(std::uint32_t)};
  }
  void describe(srmab_trial& trial) const override;
  std::uint64_t draw(const TrialContext& trial, const ArmRows& piece) const override;
  std::vector<Fact> facts(const TrialContext& trial, bool with_truth) const override;
  std::vector<Fact> traits(bool with_told) const override;
  std::unique_ptr<Dynamics> start(const TrialContext& trial) const override;

 private:
  PopulationPtr population_;
  ModelList list_;
  std::shared_ptr<const ModelSet> set_;
  Lotteries starts_;
};

}  // namespace srmab
