#include "arms/world/world_arms.hpp"

#include <algorithm>
#include <cmath>

#include "arms/world/dynamics.hpp"

namespace srmab {
namespace {

std::vector<Column> with_tenure(std::vector<Column> fields, const World& world) {
  fields.push_back({.name = "tenure",
                    .element = SRMAB_INT32,
                    .max = static_cast<double>(world.days),
                    .is_traced = false});
  return fields;
}

}  // namespace

WorldArms::WorldArms(const World& world, const Layout& layout, PopulationPtr people, bool shows_all)
    : ArmKind(world,
              {.noun = noun,
               .action_sets = {{nullptr, layout.costs.size(), layout.costs.data()}},
               .shows_all = shows_all,
               .ends_stays = true,
               .forbids_actions = world.plugin->plugin().abi().world->allowed != nullptr},
              with_tenure(layout.fields, world)),
      people_(std::move(people)) {}

std::uint64_t WorldArms::draw(const TrialContext& trial, const ArmRows& piece) const {
  std::fill_n(piece.features, piece.count * piece.feature_count, std::nan(""));
  people_->draw(
      trial.stream(Purpose::population), {piece.id, piece.count},
      {.group = piece.group, .features = piece.features, .feature_count = piece.feature_count});
  return 0;
}

std::unique_ptr<Dynamics> WorldArms::start(const TrialContext& trial) const {
  return std::make_unique<WorldDynamics>(*this, trial);
}

}  // namespace srmab
