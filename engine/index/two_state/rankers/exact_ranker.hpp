#pragma once

#include <srmab/abi.h>

#include <cstdint>
#include <span>
#include <vector>

#include "index/two_state/rankers/bracket.hpp"
#include "index/two_state/rankers/contender.hpp"
#include "index/two_state/solves/solve_cache.hpp"
#include "vector/arm_columns.hpp"
#include "vector/top_k.hpp"

namespace srmab {

// Finds the highest positive exact indices without computing them. Cheap bounds settle most arms;
// one solve at a shared subsidy tells which side of it each other arm is on.
class ExactRanker {
 public:
  explicit ExactRanker(const srmab_trial& trial) : trial_(&trial), top_(&trial.workers) {}

  // Ascending rows, valid until the next call.
  std::span<const std::uint32_t> choose(const srmab_day& day);
  // The same, for more arms than the budget, whose indices all lie in one positive bracket.
  std::span<const std::uint32_t> choose_within(const srmab_day& day, Bracket bracket);
  // Computes the indices of `rows`, and sets is_chosen[row] for the highest positive ones.
  void mark_highest(const srmab_day& day, std::span<const std::uint32_t> rows, std::size_t places,
                    std::uint8_t* is_chosen);

 private:
  void settle_by_bounds(const srmab_day& day);
  void recall_solves(const srmab_day& day);
  void guess_by_closed_form(const srmab_arms& arms);
  std::span<const std::uint32_t> fill_places(const srmab_day& day);
  double next_subsidy();
  std::size_t count_above(const srmab_arms& arms, double subsidy);
  void keep_only(bool above);
  void finish_with_indices(const srmab_day& day);

  const srmab_trial* trial_;
  TopK top_;
  double last_cut_ = 0;
  SolveCache cache_;
  std::vector<CachedSolves*> kept_;  // by row; empty if horizons are too short to repay keeping

  double floor_ = 0, ceiling_ = 0;  // today's cut lies between these
  std::size_t places_ = 0;          // of the budget, still to fill
  std::span<Contender> open_;
  std::vector<std::uint32_t> candidates_, chosen_;

  Buffer<Contender> contenders_;
  Buffer<std::uint8_t> is_chosen_;
  Buffer<double> low_, high_, values_, subsidies_;
  Buffer<std::uint32_t> rows_, asked_;
  Buffer<std::uint64_t> ids_;
  Buffer<CachedSolves*> keep_;
  GatheredArms gathered_;
};

}  // namespace srmab
