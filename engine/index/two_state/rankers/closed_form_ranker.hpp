#pragma once

#include <srmab/index.h>

#include <cstdint>
#include <span>

#include "vector/top_k.hpp"

namespace srmab {

// Finds the highest positive indices of any kind but the exact one. W is worked out only for the
// arms whose cheap ceiling reaches yesterday's cut.
class ClosedFormRanker {
 public:
  explicit ClosedFormRanker(const srmab_trial& trial) : trial_(&trial), top_(&trial.workers) {}

  // Ascending rows, valid until the next call. `index` is right for those rows, or for all.
  std::span<const std::uint32_t> choose(srmab_index_kind kind, const srmab_day& day, double* index,
                                        bool fill_all);

 private:
  const srmab_trial* trial_;
  TopK top_;
};

}  // namespace srmab
