#pragma once

#include <srmab/tabular.h>

#include <memory>
#include <mutex>
#include <vector>

#include "arms/tabular/categorical.hpp"
#include "arms/tabular/credits.hpp"
#include "arms/tabular/tabular_model.hpp"

namespace srmab {

// A population's models, with the tables that all their arms and trials share.
class ModelSet {
 public:
  explicit ModelSet(std::vector<std::shared_ptr<const OwnedModel>> models);

  std::span<const srmab_tabular_model> models() const { return models_; }
  const srmab_models* index_tables() const { return index_tables_.get(); }

  // A move is a model, a state and an action. Those of one state are consecutive.
  std::uint32_t passive_move(std::uint32_t model, std::uint32_t state) const {
    return places_[model].first + state * places_[model].actions;
  }
  double reward(std::uint32_t move) const { return rewards_[move]; }
  std::uint32_t next(std::uint32_t move, std::int32_t luck) const {
    return moves_.draw(move, luck);
  }

  // For arms with at least that many days after today.
  std::shared_ptr<const Credits> credits(std::int32_t longest) const;

 private:
  struct Place {
    std::uint32_t first, actions;
  };

  std::vector<std::shared_ptr<const OwnedModel>> owned_;
  std::vector<srmab_tabular_model> models_;
  std::shared_ptr<srmab_models> index_tables_;
  std::vector<Place> places_;
  std::vector<double> rewards_;
  CategoricalSampler moves_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Credits> credits_;
};

}  // namespace srmab
