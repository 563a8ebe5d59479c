#include "arms/tabular/model_set.hpp"

#include <bit>

#include "support/errors.hpp"

namespace srmab {

ModelSet::ModelSet(std::vector<std::shared_ptr<const OwnedModel>> models)
    : owned_(std::move(models)) {
  for (const auto& model : owned_) {
    models_.push_back(model->abi());
    places_.push_back({static_cast<std::uint32_t>(moves_.size()), model->actions});
    rewards_.insert(rewards_.end(), model->reward.begin(), model->reward.end());
    for (std::size_t at = 0; at < model->chance.size(); at += model->states)
      moves_.add(std::span(model->chance).subspan(at, model->states));
  }
  srmab_models* tables = nullptr;
  if (const char* error = srmab_models_new(models_.data(), models_.size(), &tables))
    throw BadInput("{}", error);
  index_tables_.reset(tables, srmab_models_free);
}

std::shared_ptr<const Credits> ModelSet::credits(std::int32_t longest) const {
  const std::lock_guard lock(mutex_);
  // Rounding up keeps the refills few, and their sizes the same in any order of trials.
  const auto rounded =
      static_cast<std::int32_t>(std::bit_ceil(static_cast<std::uint32_t>(longest)));
  if (!credits_ || credits_->longest() < longest)
    credits_ = std::make_shared<Credits>(models_, rounded);
  return credits_;
}

}  // namespace srmab
