#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <srmab/random.hpp>

namespace srmab {

// The trial that an instance of a plugin serves. Cheap to copy, and valid throughout that trial.
class Trial {
 public:
  Trial() = default;
  explicit Trial(const srmab_trial& trial) : trial_(&trial) {}

  int days() const { return trial_->days; }
  double discount() const { return trial_->model.discount; }
  double dropout() const { return trial_->dropout; }
  bool full_observation() const { return trial_->model.full_observation != 0; }
  // The budget on any day, were `present` arms there.
  std::uint64_t budget(int day, std::uint64_t present) const {
    return trial_->budget(trial_->budget_context, day, present);
  }
  // The same day and arm always give the same generator: keep it to draw several numbers.
  Random random(std::int64_t day, std::uint64_t arm = ~std::uint64_t{0}) const {
    return {trial_->stream, day, arm};
  }
  const srmab_trial& abi() const { return *trial_; }

 private:
  const srmab_trial* trial_ = nullptr;
};

}  // namespace srmab
