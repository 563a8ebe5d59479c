#pragma once

#include <srmab/abi.h>

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "index/two_state/rankers/exact_ranker.hpp"
#include "index/two_state/rankers/pull_ranges.hpp"
#include "index/two_state/solves/arm_types.hpp"
#include "vector/top_k.hpp"

namespace srmab {

// Finds the highest positive exact indices where arms are of a few types. It narrows the cut down
// on ladders of subsidies that are the same every day, so that a type is solved once for each.
class TypeRanker {
 public:
  explicit TypeRanker(const srmab_trial& trial) : model_(trial.model), one_by_one_(trial) {}

  // Ascending rows, valid until the next call; or nothing, if the arms have too little in common.
  std::optional<std::span<const std::uint32_t>> choose(const srmab_day& day);

 private:
  std::size_t bucket_of_cut(const srmab_arms& arms, const SubsidyGrid& grid);
  void keep_at(std::size_t bucket);
  void break_ties(const srmab_day& day);
  void rank_one_by_one(const srmab_day& day, Bracket bracket);

  srmab_model model_;
  ArmTypes types_;
  std::int32_t longest_ = 0;  // of recent horizons, so that cached ranges are seldom too short
  TopK top_;
  ExactRanker one_by_one_;

  const std::uint8_t* type_ = nullptr;  // by row
  std::size_t places_ = 0;              // of the budget, still to fill
  std::span<std::uint32_t> open_;

  Buffer<std::uint32_t> rows_;
  Buffer<std::uint8_t> buckets_, is_chosen_;
  Buffer<double> keys_;
  Buffer<std::uint64_t> ids_;
  GatheredArms gathered_;
};

}  // namespace srmab
